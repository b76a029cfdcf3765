using System.ComponentModel;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Storage;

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
    public static MissionState Of(LiveMission live)
    {
        var frame = live.Frames.Value;
        return new MissionState(
            live.Id,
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

    private static readonly (string Name, string Summary, Func<LiveMission, Task> Send)[] Commands =
    [
        ("play", "Sets it going in real time.", live => live.PlayAsync()),
        ("pause", "Pauses it.", live => live.PauseAsync()),
        ("step", "Goes to the next event.", live => live.StepAsync()),
        ("finish", "Runs it to its end at once, unless it is paused on the way.", live => live.FinishAsync()),
        ("restart", "Goes back to hour 0, without the disruptions that were added.", live => live.RestartAsync()),
    ];

    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet(
                "",
                (
                    [Description("How many of the newest to leave out.")] uint? skip,
                    MissionArchive archive,
                    GivenNames names
                ) =>
                    archive
                        .Recent(PageSize, (int)Math.Min(skip ?? 0, int.MaxValue))
                        .ConvertAll(entry => new MissionSummary(
                            entry.Id,
                            DateTime.SpecifyKind(entry.SavedUtc, DateTimeKind.Utc),
                            names.Of(entry.Id) ?? entry.Title,
                            entry.Hour,
                            entry.IsFinished
                        ))
            )
            .Called("listMissions", $"Stored missions, newest first, {PageSize} at a time.");

        routes
            .MapPost("", async (HttpRequest request, OptionReader reader, LiveMissionStore liveMissions) =>
            {
                var live = await liveMissions.CreateAsync(reader.Mission(await request.ReadTextAsync()));
                return TypedResults.Created($"{HttpApi.Root}/missions/{live.Id}", MissionState.Of(live));
            })
            .Takes(ApiDocument.MissionOptions)
            .Called("createMission", "Makes a paused mission.");

        routes
            .MapGet("/{id}", async (string id, LiveMissionStore liveMissions) =>
                MissionState.Of(await liveMissions.GetAsync(id))
            )
            .Called("getMission", "The mission as it stands, with its figures, zones and every event.");

        routes
            .MapDelete("/{id}", async (string id, LiveMissionStore liveMissions, MissionArchive archive) =>
            {
                if (archive.IsTrainees(id) ?? (await liveMissions.GetAsync(id)).Setup.ClassId is not null)
                    throw new BadInputException($"mission {id}", "it is a trainee's, and is deleted with its class.");
                await liveMissions.DeleteAsync(id);
                return TypedResults.NoContent();
            })
            .Called("deleteMission", "Deletes it for good.");

        routes
            .MapPost("/{id}/disruptions", async (string id, HttpRequest request, LiveMissionStore liveMissions) =>
            {
                var disruption = ScenarioFile.ParseDisruption("disruption", await request.ReadTextAsync());
                return await SendAsync(liveMissions, id, live => live.DisruptAsync(disruption));
            })
            .Takes(ApiDocument.Disruption)
            .Called("disruptMission", "Adds a disruption. Without atHour it happens now.");

        foreach (var (name, summary, send) in Commands)
            routes
                .MapPost($"/{{id}}/{name}", (string id, LiveMissionStore liveMissions) =>
                    SendAsync(liveMissions, id, send)
                )
                .Called($"{name}Mission", summary);
    }

    private static async Task<MissionState> SendAsync(
        LiveMissionStore liveMissions,
        string id,
        Func<LiveMission, Task> command
    )
    {
        var live = await liveMissions.GetAsync(id);
        await command(live);
        return MissionState.Of(live);
    }
}
