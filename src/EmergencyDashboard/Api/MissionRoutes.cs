using System.ComponentModel;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.Api;

internal sealed record MissionSummary(string Id, DateTime SavedUtc, string Title, double Hour, bool Finished);

/// <summary>A whole mission at one moment, in the hub's terms.</summary>
internal sealed record MissionState(
    string Id,
    string Title,
    long Seed,
    double Hour,
    bool Playing,
    bool Finished,
    double MinutesPerSecond,
    string? Failure,
    MapView Map,
    IReadOnlyList<SideUpdate> Sides
)
{
    public static MissionState Of(LiveSession session)
    {
        var frame = session.Frames.Value;
        return new MissionState(
            session.Id,
            frame.Setup.Title,
            frame.Setup.Seed,
            frame.Hour,
            frame.Pace.IsPlaying,
            frame.IsFinished,
            frame.Pace.MinutesPerSecond,
            frame.Pace.Failure,
            frame.Map,
            [.. frame.Sides.Select(side => SideUpdate.Between(null, side))]
        );
    }
}

internal static class MissionRoutes
{
    private const int PageSize = 100;

    private static readonly (string Name, string Summary, Func<LiveSession, Task> Send)[] Commands =
    [
        ("play", "Sets it going in real time.", session => session.PlayAsync()),
        ("pause", "Pauses it.", session => session.PauseAsync()),
        ("step", "Goes to the next event.", session => session.StepAsync()),
        ("finish", "Runs it to its end at once, unless it is paused on the way.", session => session.FinishAsync()),
        ("restart", "Goes back to hour 0, without the disruptions that were added.", session => session.RestartAsync()),
    ];

    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("", ([Description("How many of the newest to leave out.")] uint? skip, MissionArchive archive) =>
                archive
                    .Recent(PageSize, (int)Math.Min(skip ?? 0, int.MaxValue))
                    .ConvertAll(entry => new MissionSummary(
                        entry.Id,
                        DateTime.SpecifyKind(entry.SavedUtc, DateTimeKind.Utc),
                        entry.Title,
                        entry.Hour,
                        entry.IsFinished
                    ))
            )
            .Called("listMissions", $"Stored missions, newest first, {PageSize} at a time.");

        routes
            .MapPost("", async (HttpRequest request, OptionReader reader, SessionStore sessions) =>
            {
                var session = await sessions.CreateAsync(reader.Mission(await request.ReadTextAsync()));
                return TypedResults.Created($"{HttpApi.Root}/missions/{session.Id}", MissionState.Of(session));
            })
            .Takes(ApiDocument.MissionOptions)
            .Called("createMission", "Makes a paused mission.");

        routes
            .MapGet("/{id}", async (string id, SessionStore sessions) => MissionState.Of(await sessions.GetAsync(id)))
            .Called("getMission", "The mission as it stands, with its figures, zones and every event.");

        routes
            .MapDelete("/{id}", async (string id, SessionStore sessions, MissionArchive archive) =>
            {
                if (archive.IsTrainees(id) ?? (await sessions.GetAsync(id)).Setup.ClassId is not null)
                    throw new BadInputException($"mission {id}", "it is a trainee's, and is deleted with its class.");
                await sessions.DeleteAsync(id);
                return TypedResults.NoContent();
            })
            .Called("deleteMission", "Deletes it for good.");

        routes
            .MapPost("/{id}/disruptions", async (string id, HttpRequest request, SessionStore sessions) =>
            {
                var disruption = ScenarioFile.ParseDisruption("disruption", await request.ReadTextAsync());
                return await SendAsync(sessions, id, session => session.DisruptAsync(disruption));
            })
            .Takes(ApiDocument.Disruption)
            .Called("disruptMission", "Adds a disruption. Without atHour it happens now.");

        foreach (var (name, summary, send) in Commands)
            routes
                .MapPost($"/{{id}}/{name}", (string id, SessionStore sessions) => SendAsync(sessions, id, send))
                .Called($"{name}Mission", summary);
    }

    private static async Task<MissionState> SendAsync(SessionStore sessions, string id, Func<LiveSession, Task> command)
    {
        var session = await sessions.GetAsync(id);
        await command(session);
        return MissionState.Of(session);
    }
}
