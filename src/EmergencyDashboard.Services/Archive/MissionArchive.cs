using System.Text.Json;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.MissionReports;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Archive;

internal sealed record MissionEntry(
    string Id,
    DateTime SavedUtc,
    string Title,
    string Summary,
    string? Settings,
    bool IsComparison,
    bool IsFinished,
    double Hour
);

/// <param name="Hour">Null if it has not started.</param>
internal sealed record RecordedMission(
    MissionSetup Setup,
    double? Hour,
    double MinutesPerSecond,
    IReadOnlyList<SideLog> Sides
);

/// <summary>Missions in the database.</summary>
internal sealed class MissionArchive(Database database, GivenNames names, TimeProvider time)
{
    /// <summary>Newest first, without those of trainees, which belong to their classes.</summary>
    public List<MissionEntry> Recent(int count, int skip = 0) =>
        database.Read(db =>
            db.Missions.Where(row => row.ClassId == null)
                .OrderByDescending(row => row.SavedUtc)
                .Skip(skip)
                .Take(count)
                .Select(row => new MissionEntry(
                    row.Id,
                    row.SavedUtc,
                    row.Title,
                    row.Summary,
                    row.Settings,
                    row.IsComparison,
                    row.IsFinished,
                    row.Hour ?? 0
                ))
                .ToList()
        );

    /// <summary>Null if there is no such mission. It is quick however large the mission is.</summary>
    public bool? IsTrainees(string id) =>
        database.Read(db =>
            db.Missions.Where(row => row.Id == id).Select(row => (bool?)(row.ClassId != null)).FirstOrDefault()
        );

    public RecordedMission? Find(string id)
    {
        if (
            database.Read(db =>
                db.Missions.AsNoTracking().Include(row => row.Segments).FirstOrDefault(row => row.Id == id)
            )
            is not { } row
        )
            return null;
        if (row.FormatVersion > MissionFormat.Version)
            throw new BadInputException(
                $"mission {id}",
                "a newer version of the program stored it. Update the program."
            );
        var setup = MissionFormat.ReadSetup(row.Scenario, row.Setup) with { ClassId = row.ClassId };
        var segments = row
            .Segments.OrderBy(segment => segment.Index)
            .Select(segment => MissionFormat.Read<SideLog[]>(segment.Sides))
            .ToList();
        return new RecordedMission(
            setup,
            row.Hour,
            row.MinutesPerSecond,
            [
                .. setup.Sides.Select(
                    (_, side) =>
                        new SideLog(
                            [.. segments.SelectMany(segment => segment[side].Decisions)],
                            [.. segments.SelectMany(segment => segment[side].Events)]
                        )
                ),
            ]
        );
    }

    /// <summary>Stores what has changed since the frame that was stored last.</summary>
    public void Save(string id, LiveFrame? stored, LiveFrame frame) =>
        database.Write(db =>
        {
            var row = new StoredMission { Id = id };
            if (stored is null)
                db.Add(row);
            else
                MarkChanged(db, row);
            row.FormatVersion = MissionFormat.Version;
            row.SavedUtc = time.GetUtcNow().UtcDateTime;
            row.MinutesPerSecond = frame.Pace.MinutesPerSecond;
            row.Hour = frame.HasStarted ? frame.Hour : null;
            row.IsFinished = frame.IsFinished;
            row.Summary = Summary(frame);
            row.Settings = MissionLabels.Settings(frame, namesDisruptions: true);
            if (!ReferenceEquals(stored?.Setup, frame.Setup))
            {
                row.Title = frame.Setup.Title;
                row.Setup = MissionFormat.Write(frame.Setup);
                row.ClassId = frame.Setup.ClassId;
                row.IsComparison = frame.Setup.IsComparison;
            }

            if (!ReferenceEquals(stored?.Setup.Loaded, frame.Setup.Loaded))
                row.Scenario = ScenarioWriter.Write(frame.Setup.Loaded.Scenario);

            var segments = db.MissionChapters.Where(segment => segment.MissionId == id);
            var before = stored?.Run == frame.Run ? stored : null;
            if (stored is not null && before is null)
                segments.ExecuteDelete();
            SideLog[] news =
            [
                .. frame.Sides.Select(
                    (side, index) =>
                        new SideLog(
                            [.. side.Decisions.Skip(before?.Sides[index].Decisions.Count ?? 0)],
                            [.. side.Events.Skip(before?.Sides[index].Events.Count ?? 0).Select(StoredEvent.Of)]
                        )
                ),
            ];
            if (news.Any(side => side.Decisions.Count + side.Events.Count > 0))
                db.Add(
                    new StoredLogSegment
                    {
                        MissionId = id,
                        Index = segments.Count(),
                        Sides = JsonSerializer.Serialize(news, MissionFormat.Json),
                    }
                );
        });

    /// <summary>Keeps a run that is about to be replaced, as a mission of its own. Its name goes with it.</summary>
    public void SaveAsAnother(string id, LiveFrame frame)
    {
        var kept = Ids.New();
        Save(kept, null, frame);
        names.Give(kept, names.Of(id) ?? "");
        names.Give(id, "");
    }

    public void Delete(string id) =>
        database.Write(db =>
        {
            db.Names.Where(row => row.Id == id).ExecuteDelete();
            db.Missions.Where(row => row.Id == id).ExecuteDelete();
        });

    // A value that goes back to its default would otherwise pass for unchanged.
    private static void MarkChanged(DashboardDb db, StoredMission row)
    {
        var entry = db.Attach(row);
        entry.Property(mission => mission.Hour).IsModified = entry.Property(mission => mission.IsFinished).IsModified =
            true;
    }

    private static string Summary(LiveFrame frame)
    {
        if (frame.HasGoods)
            return CoverTexts.Summary([.. frame.Sides.Select(side => side.Relief).OfType<ReliefProgress>()]);
        var counts = frame.Sides.Select(side => Words.Number(side.Figures.Helped(frame.Terms)));
        return $"{string.Join(" against ", counts)} {frame.Terms.Helped}";
    }
}
