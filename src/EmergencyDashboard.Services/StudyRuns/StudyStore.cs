using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Storage;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Running;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.StudyRuns;

internal enum StudyState
{
    Queued,
    Running,
    Finished,
    Stopped,
}

/// <summary>A study as its list shows it.</summary>
/// <param name="Note">Why it stopped, unless the user stopped it.</param>
internal sealed record StudyView(
    string Id,
    DateTime StartedUtc,
    string ScenarioName,
    StudySettings Settings,
    string Version,
    int Units,
    int Done,
    StudyState State,
    string? Note = null
)
{
    public double? SecondsLeft { get; init; }

    /// <summary>Of its work, what is done.</summary>
    public double Share
    {
        get => Math.Max(field, SecondsLeft is null ? (double)Done / Units : 0);
        init;
    }

    public bool IsActive => State is StudyState.Queued or StudyState.Running;

    /// <summary>Another version might give other numbers, and a study must not mix them.</summary>
    public bool CanGoOn => Version == Study.ProductVersion;
}

/// <summary>
/// Studies and their finished units. Each unit is committed by itself, so a kill loses only those that were running.
/// </summary>
internal sealed class StudyStore(Database database)
{
    public static NotFoundException Missing(string id) =>
        new($"study {id}", "there is no such study. It may have been deleted.");

    public ImmutableList<StudyView> All() =>
        [
            .. database
                .Read(db =>
                    db.Studies.OrderBy(row => row.StartedUtc)
                        .Select(row => new
                        {
                            row.Id,
                            row.StartedUtc,
                            row.ScenarioName,
                            row.Settings,
                            row.Version,
                            row.UnitCount,
                            Done = row.Results.Count,
                            row.IsCancelled,
                        })
                        .ToList()
                )
                .Select(row => new StudyView(
                    row.Id,
                    DateTime.SpecifyKind(row.StartedUtc, DateTimeKind.Utc),
                    row.ScenarioName,
                    Parse<StudySettings>(row.Settings),
                    row.Version,
                    row.UnitCount,
                    row.Done,
                    row.Done == row.UnitCount ? StudyState.Finished
                        : row.IsCancelled ? StudyState.Stopped
                        : StudyState.Queued
                )),
        ];

    /// <param name="done">The rows of units that were run elsewhere, by index.</param>
    public StudyView Add(Study study, DateTime now, ImmutableDictionary<int, MissionRow[]> done)
    {
        var id = Ids.New();
        var stored = new StoredStudy
        {
            Id = id,
            FormatVersion = study.FormatVersion,
            StartedUtc = now,
            Version = study.Version,
            ScenarioName = study.Scenario.Name,
            Scenario = ScenarioWriter.Write(study.Scenario),
            Settings = JsonSerializer.Serialize(study.Settings, StudyFiles.Json),
            Units = JsonSerializer.Serialize(study.Units, StudyFiles.Json),
            UnitCount = study.Units.Length,
            SavedPolicy = study.SavedPolicy?.Copy() is { } copy
                ? JsonSerializer.Serialize(copy, StudyFiles.Json)
                : null,
        };
        stored.Results.AddRange(done.Select(unit => Stored(id, unit.Key, unit.Value)));
        database.Write(db => db.Studies.Add(stored));
        return new StudyView(
            id,
            now,
            study.Scenario.Name,
            study.Settings,
            study.Version,
            study.Units.Length,
            done.Count,
            done.Count == study.Units.Length ? StudyState.Finished : StudyState.Queued
        );
    }

    public Study Get(string id)
    {
        var row = database.Read(db => db.Studies.Find(id)) ?? throw Missing(id);
        return new Study(
            Parse<StudySettings>(row.Settings),
            ScenarioFile.ParseStored("the study's scenario", row.Scenario),
            [.. Parse<StudyUnit[]>(row.Units)],
            row.Version
        )
        {
            SavedPolicy = row.SavedPolicy is { } copy ? Parse<PolicyCopy>(copy).Open("the study's policy") : null,
        };
    }

    public int[] DoneUnits(string id) =>
        database.Read(db => db.StudyUnits.Where(unit => unit.StudyId == id).Select(unit => unit.Index).ToArray());

    /// <summary>
    /// Adds the rows that <paramref name="known"/> lacks, so that watching a study does not
    /// read all of it again and again.
    /// </summary>
    public ImmutableDictionary<int, MissionRow[]> Rows(string id, ImmutableDictionary<int, MissionRow[]> known)
    {
        var missing = DoneUnits(id).Except(known.Keys).Order().ToArray();
        if (missing.Length == 0)
            return known;
        var first = missing[0];
        var last = missing[^1];
        var units = database.Read(db =>
            db.StudyUnits.Where(unit => unit.StudyId == id && unit.Index >= first && unit.Index <= last).ToList()
        );
        return known.SetItems(units.Select(unit => KeyValuePair.Create(unit.Index, Parse<MissionRow[]>(unit.Rows))));
    }

    public void AddRows(string id, int index, MissionRow[] rows) =>
        database.Write(db => db.StudyUnits.Add(Stored(id, index, rows)));

    public void SetCancelled(string id, bool isCancelled) =>
        database.Write(db =>
            db.Studies.Where(row => row.Id == id)
                .ExecuteUpdate(set => set.SetProperty(row => row.IsCancelled, isCancelled))
        );

    public void Delete(string id) =>
        database.Write(db =>
        {
            db.Names.Where(row => row.Id == id).ExecuteDelete();
            db.Studies.Where(row => row.Id == id).ExecuteDelete();
        });

    private static StoredUnit Stored(string id, int index, MissionRow[] rows) =>
        new()
        {
            StudyId = id,
            Index = index,
            Rows = JsonSerializer.Serialize(rows, StudyFiles.Json),
        };

    private static T Parse<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, StudyFiles.Json)
        ?? throw new BadInputException("study", "its stored form is empty.");
}
