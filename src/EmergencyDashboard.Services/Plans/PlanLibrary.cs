using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Plans;

internal sealed record PlanEntry(string Id, string Name, string ScenarioName, DateTime SavedUtc);

/// <summary>Users' own plans. Missions take copies, so an edit never reaches them.</summary>
internal sealed class PlanLibrary(Database database, TimeProvider time)
{
    private const int FormatVersion = 1;

    /// <summary>Newest first.</summary>
    public List<PlanEntry> All() =>
        database.Read(db =>
            db.Plans.OrderByDescending(row => row.SavedUtc)
                .Select(row => new PlanEntry(row.Id, row.Name, row.ScenarioName, row.SavedUtc))
                .ToList()
        );

    public string FreeName()
    {
        var taken = All().ConvertAll(entry => entry.Name);
        return Enumerable.Range(1, taken.Count + 1).Select(number => $"My plan {number}").Except(taken).First();
    }

    public OwnPlan Get(string id)
    {
        var row = database.Read(db => Row(db, id));
        if (row.FormatVersion > FormatVersion)
            throw new BadInputException(row.Name, "a newer version of the program stored it. Update the program.");
        var plan = new OwnPlan(row.Name, MissionFormat.ReadSetup(row.Scenario, row.Setup), row.Draft, []);
        var stops = PlanFile.Parse(row.Name, row.Text, plan.Prepared.Scenario).ZonesByTeam;
        return plan with { Stops = stops.ToImmutableDictionary() };
    }

    public string Add(OwnPlan plan)
    {
        var row = new StoredPlan
        {
            Id = Ids.New(),
            FormatVersion = FormatVersion,
            Name = plan.Name,
            SavedUtc = time.GetUtcNow().UtcDateTime,
            ScenarioName = plan.Setup.Loaded.Scenario.Name,
            Scenario = ScenarioWriter.Write(plan.Setup.Loaded.Scenario),
            Setup = MissionFormat.Write(plan.Setup),
            Draft = plan.Draft,
            Text = plan.Text,
        };
        database.Write(db => db.Add(row));
        return row.Id;
    }

    /// <summary>Stores a change, unless another tab has changed the plan since it was read.</summary>
    public OwnPlan Save(string id, OwnPlan read, OwnPlan changed)
    {
        changed = changed with { Name = GivenNames.Tidy(changed.Name) };
        if (changed.Name.Length == 0)
            throw new BadInputException("plan", [new Problem("name", "must not be empty.")]);
        database.Write(db =>
        {
            var row = Row(db, id);
            if (row.Text != read.Text || row.Name != read.Name)
                throw new WrongStateException(
                    "plan",
                    "it was changed in another tab, so this change was not saved. Reload to see it."
                );
            row.Name = changed.Name;
            row.Text = changed.Text;
            row.SavedUtc = time.GetUtcNow().UtcDateTime;
        });
        return changed;
    }

    public void Delete(string id) => database.Write(db => db.Plans.Where(row => row.Id == id).ExecuteDelete());

    private static StoredPlan Row(DashboardDb db, string id) =>
        db.Plans.Find(id) ?? throw new NotFoundException("plan", "there is no such plan. It may have been deleted.");
}
