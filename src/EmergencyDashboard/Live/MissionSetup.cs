using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files;

namespace EmergencyDashboard.Live;

/// <summary>How one side responds. A comparison has two sides; a plain mission has one.</summary>
internal sealed record SideSetup(PolicySource Policy, bool WithAssessment, int AssessmentTeams, int SupplyTeams)
{
    public int AssessorsInField => WithAssessment ? AssessmentTeams : 0;

    public SideSetup WithTeamsOf(Scenario scenario) =>
        this with { AssessmentTeams = scenario.TeamCount(TeamKind.Assessment), SupplyTeams = scenario.TeamCount(TeamKind.Supply) };
}

/// <summary>Everything that decides how a live mission goes.</summary>
internal sealed record MissionSetup(LoadedScenario Loaded, long Seed, ImmutableArray<SideSetup> Sides)
{
    public const int MostTeams = 100;

    /// <summary>The disruptions that users added, on top of the scenario's own.</summary>
    public ImmutableArray<Disruption> Added { get; init; } = [];

    public bool IsComparison => Sides.Length > 1;

    /// <summary>The scenario with every team of either side, which is what a disruption may name.</summary>
    public Scenario Combined => ScenarioWith(Sides.Max(side => side.AssessmentTeams), Sides.Max(side => side.SupplyTeams));

    public static MissionSetup Of(LoadedScenario loaded) =>
        new(loaded, 1, [new SideSetup(PolicyCatalog.BuiltIn(PolicyCatalog.DefaultName), true, 0, 0).WithTeamsOf(loaded.Scenario)]);

    /// <summary>The first side with assessment (DR1) against itself without (DR2).</summary>
    public MissionSetup AsComparison() => this with { Sides = [Sides[0] with { WithAssessment = true }, Sides[0] with { WithAssessment = false }] };

    public MissionSetup WithScenario(LoadedScenario loaded) => new(loaded, Seed, [.. Sides.Select(side => side.WithTeamsOf(loaded.Scenario))]);

    public MissionSetup WithSide(int index, SideSetup side) => this with { Sides = Sides.SetItem(index, side) };

    public ImmutableArray<Response> Responses()
    {
        var checks = new Checks();
        checks.Between("seed", Seed, 0, World.LargestSeed);
        foreach (var side in Sides.Distinct())
        {
            checks.Between("assessment teams", side.AssessmentTeams, 0, Math.Max(MostTeams, Loaded.Scenario.TeamCount(TeamKind.Assessment)));
            checks.Between("supply teams", side.SupplyTeams, 0, Math.Max(MostTeams, Loaded.Scenario.TeamCount(TeamKind.Supply)));
        }

        BadInputException.ThrowIfErrors("mission", [.. checks.Problems.Distinct()]);
        return [.. Sides.Select(side =>
        {
            var operation = new Operation(ScenarioWith(side.AssessmentTeams, side.SupplyTeams), side.WithAssessment);
            return new Response(operation, side.Policy.Create(operation));
        })];
    }

    private Scenario ScenarioWith(int assessmentTeams, int supplyTeams) =>
        (Loaded.Scenario with { Disruptions = Loaded.Scenario.Disruptions.AddRange(Added) })
        .WithTeamCount(TeamKind.Assessment, assessmentTeams)
        .WithTeamCount(TeamKind.Supply, supplyTeams);
}
