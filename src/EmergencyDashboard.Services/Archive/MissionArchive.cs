using System.Text.Json;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Storage;
using EmergencyDashboard.Studies.Statistics;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Archive;

internal sealed record MissionEntry(
    string Id,
    DateTime SavedUtc,
    string Title,
    string Summary,
    bool IsComparison,
    bool IsFinished,
    double Hour
);

/// <param name="Hour">Null if it has not started.</param>
internal sealed record RecordedMission(
    MissionSetup Setup,
    double? Hour,
    double MinutesPerSecond,
    IReadOnlyList<ChapterSide> Sides
);

/// <summary>Missions in the database.</summary>
internal sealed class MissionArchive(Database database, TimeProvider time)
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
                db.Missions.AsNoTracking().Include(row => row.Chapters).FirstOrDefault(row => row.Id == id)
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
        var chapters = row
            .Chapters.OrderBy(chapter => chapter.Index)
            .Select(chapter => MissionFormat.Read<ChapterSide[]>(chapter.Sides))
            .ToList();
        return new RecordedMission(
            setup,
            row.Hour,
            row.MinutesPerSecond,
            [
                .. setup.Sides.Select(
                    (_, side) =>
                        new ChapterSide(
                            [.. chapters.SelectMany(chapter => chapter[side].Decisions)],
                            [.. chapters.SelectMany(chapter => chapter[side].Events)]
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
            (row.FormatVersion, row.SavedUtc, row.MinutesPerSecond) = (
                MissionFormat.Version,
                time.GetUtcNow().UtcDateTime,
                frame.Pace.MinutesPerSecond
            );
            (row.Hour, row.IsFinished, row.Summary) = (
                frame.HasStarted ? frame.Hour : null,
                frame.IsFinished,
                Summary(frame)
            );
            if (!ReferenceEquals(stored?.Setup, frame.Setup))
                (row.Title, row.Setup, row.ClassId, row.IsComparison) = (
                    frame.Setup.Title,
                    MissionFormat.Write(frame.Setup),
                    frame.Setup.ClassId,
                    frame.Setup.IsComparison
                );
            if (!ReferenceEquals(stored?.Setup.Loaded, frame.Setup.Loaded))
                row.Scenario = ScenarioWriter.Write(frame.Setup.Loaded.Scenario);

            var chapters = db.MissionChapters.Where(chapter => chapter.MissionId == id);
            var before = stored?.Run == frame.Run ? stored : null;
            if (stored is not null && before is null)
                chapters.ExecuteDelete();
            ChapterSide[] news =
            [
                .. frame.Sides.Select(
                    (side, index) =>
                        new ChapterSide(
                            [.. side.Rulings.Skip(before?.Sides[index].Rulings.Count ?? 0)],
                            [.. side.Events.Skip(before?.Sides[index].Events.Count ?? 0)]
                        )
                ),
            ];
            if (news.Any(side => side.Decisions.Count + side.Events.Count > 0))
                db.Add(
                    new StoredChapter
                    {
                        MissionId = id,
                        Index = chapters.Count(),
                        Sides = JsonSerializer.Serialize(news, MissionFormat.Json),
                    }
                );
        });

    public void Delete(string id) => database.Write(db => db.Missions.Where(row => row.Id == id).ExecuteDelete());

    // A value that goes back to its default would otherwise pass for unchanged.
    private static void MarkChanged(DashboardDb db, StoredMission row)
    {
        var entry = db.Attach(row);
        entry.Property(mission => mission.Hour).IsModified = entry.Property(mission => mission.IsFinished).IsModified =
            true;
    }

    private static string Summary(LiveFrame frame)
    {
        var policies = Words.List(frame.Setup.Sides.Select(side => side.Policy.Name).Distinct());
        var counts = frame.Sides.Select(side => Words.Number(side.Figures.Helped(frame.Terms)));
        return $"Seed {frame.Setup.Seed}, {policies}: {string.Join(" against ", counts)} {frame.Terms.Helped}";
    }
}
