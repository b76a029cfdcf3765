using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Scenarios;

internal sealed record LibraryEntry(
    string Id,
    string Name,
    DateTime SavedUtc,
    int Revision,
    int Zones,
    int Links,
    bool IsDraft,
    bool IsDeleted
);

/// <summary>Users' own scenarios. Missions, trainings and studies take copies, so an edit never reaches them.</summary>
internal sealed class ScenarioLibrary(Database database, TimeProvider time)
{
    /// <summary>Newest first, the deleted ones included.</summary>
    public List<LibraryEntry> All() =>
        database.Read(db =>
            db.Scenarios.OrderByDescending(row => row.SavedUtc)
                .Select(row => new LibraryEntry(
                    row.Id,
                    row.Name,
                    row.SavedUtc,
                    row.Revision,
                    row.Zones,
                    row.Links,
                    row.IsDraft,
                    row.IsDeleted
                ))
                .ToList()
        );

    public (Scenario Scenario, int Revision) Get(string id) =>
        database.Read(db => db.Scenarios.FirstOrDefault(row => row.Id == id && !row.IsDeleted)) is { } row
            ? (ScenarioFile.ParseDraft(row.Name, row.Text), row.Revision)
            : throw new NotFoundException("scenario", "it is not in the library. It may have been deleted.");

    /// <summary>Throws with its problems if it cannot be run.</summary>
    public LoadedScenario Load(string id)
    {
        var (scenario, revision) = Get(id);
        var problems = ScenarioValidator.Check(scenario);
        BadInputException.ThrowIfErrors(scenario.Name, problems);
        return new LoadedScenario(SourceOf(id, revision), scenario, problems);
    }

    /// <summary>
    /// A built-in name or a library's id, and never a path: a client must not be able to read the server's files.
    /// </summary>
    public LoadedScenario Named(string nameOrId) =>
        ScenarioCatalog.Names.Contains(nameOrId) ? ScenarioCatalog.BuiltIn(nameOrId)
        : All().Exists(entry => entry.Id == nameOrId && !entry.IsDeleted) ? Load(nameOrId)
        : throw new BadInputException(
            nameOrId,
            "there is no such built-in scenario, and none in the library has this id. "
                + $"The built-in ones are {Words.List(ScenarioCatalog.Names)}."
        );

    /// <summary>Null once it has been deleted.</summary>
    public int? RevisionOf(string id) =>
        database.Read(db =>
            db.Scenarios.Where(row => row.Id == id && !row.IsDeleted).Select(row => (int?)row.Revision).FirstOrDefault()
        );

    public static string SourceOf(string id, int revision) => $"library/{id}/{revision}";

    public string Add(Scenario scenario)
    {
        CheckSize(scenario);
        var id = Ids.New();
        database.Write(db => db.Scenarios.Add(Row(id, scenario, revision: 1)));
        return id;
    }

    /// <summary>Under a name that no other has, which is cut short if it has to be.</summary>
    public string AddCopy(Scenario scenario) =>
        Add(scenario with { Name = FreeName($"Copy of {scenario.Name}".Trim()) });

    /// <summary>Under a name that no other has, unless the library holds the same already. Returns its id.</summary>
    public string AddOnce(Scenario scenario)
    {
        var text = ScenarioWriter.Write(scenario);
        var same = All()
            .Where(entry =>
                !entry.IsDeleted && (entry.Zones, entry.Links) == (scenario.PlaceCount, scenario.Links.Length)
            )
            .FirstOrDefault(entry =>
                ScenarioWriter.Write(Get(entry.Id).Scenario with { Name = scenario.Name }) == text
            );
        return same?.Id ?? Add(scenario with { Name = FreeName(scenario.Name) });
    }

    /// <summary>The name itself, or else with the first number that makes it new.</summary>
    public string FreeName(string name)
    {
        const int RoomForANumber = 6;
        var room = ScenarioLimits.LongestName - RoomForANumber;
        if (name.Length > room)
            name = $"{name[..(char.IsHighSurrogate(name[room - 1]) ? room - 1 : room)]}…";
        string[] used = [.. All().Select(entry => entry.Name)];
        return used.Contains(name) ? ScenarioEdits.FreeId($"{name} ", [.. used, $"{name} 1"]) : name;
    }

    /// <summary>Returns the new revision.</summary>
    /// <param name="revision">The one that was edited.</param>
    public int Save(string id, Scenario scenario, int revision)
    {
        // One that was stored before there were limits can still be edited.
        if (ScenarioLimits.CheckSize(scenario).Count > 0 && ScenarioLimits.CheckSize(Get(id).Scenario).Count == 0)
            CheckSize(scenario);
        var row = Row(id, scenario, revision + 1);
        var changed = 0;
        database.Write(db =>
            changed = db
                .Scenarios.Where(old => old.Id == id && old.Revision == revision && !old.IsDeleted)
                .ExecuteUpdate(set =>
                    set.SetProperty(old => old.Name, row.Name)
                        .SetProperty(old => old.SavedUtc, row.SavedUtc)
                        .SetProperty(old => old.Revision, row.Revision)
                        .SetProperty(old => old.Zones, row.Zones)
                        .SetProperty(old => old.Links, row.Links)
                        .SetProperty(old => old.IsDraft, row.IsDraft)
                        .SetProperty(old => old.Text, row.Text)
                )
        );
        return changed == 1
            ? row.Revision
            : throw new WrongStateException(
                scenario.Name,
                "it was changed or deleted in another tab, so nothing was saved. Save as a copy to keep your version."
            );
    }

    public void SetDeleted(string id, bool isDeleted) =>
        database.Write(db =>
            db.Scenarios.Where(row => row.Id == id)
                .ExecuteUpdate(set => set.SetProperty(row => row.IsDeleted, isDeleted))
        );

    public void Purge(string id) =>
        database.Write(db => db.Scenarios.Where(row => row.Id == id && row.IsDeleted).ExecuteDelete());

    private static void CheckSize(Scenario scenario) =>
        BadInputException.ThrowIfErrors("scenario", ScenarioLimits.CheckSize(scenario));

    private StoredScenario Row(string id, Scenario scenario, int revision)
    {
        if (string.IsNullOrWhiteSpace(scenario.Name))
            throw new BadInputException("scenario", [new Problem("name", "must not be empty.")]);

        // What is stored must open again, whatever state the draft is in.
        var text = ScenarioWriter.Write(scenario);
        ScenarioFile.ParseDraft(scenario.Name, text);
        return new StoredScenario
        {
            Id = id,
            Name = scenario.Name,
            SavedUtc = time.GetUtcNow().UtcDateTime,
            Revision = revision,
            Zones = scenario.PlaceCount,
            Links = scenario.Links.Length,
            IsDraft =
                (scenario.Links.IsEmpty && scenario.Zones.Length > 1)
                || ScenarioValidator.Check(scenario).Any(problem => !problem.IsWarning),
            Text = text,
        };
    }
}
