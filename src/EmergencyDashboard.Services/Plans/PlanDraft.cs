using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Plans;

/// <summary>A plan that a person is making for a mission: each team's zones in order.</summary>
internal sealed class PlanDraft
{
    private readonly MissionSetup _setup;
    private readonly ImmutableArray<Team> _teams;

    /// <summary>It starts as the plan of the search policy.</summary>
    public PlanDraft(MissionSetup setup, CancellationToken cancellation)
    {
        var prepared = setup.Responses()[0].PreparedScenario;
        var orders = OrderSheet.Of(prepared.Start(setup.Seed).Situation, new SearchPolicy(), cancellation);
        var zones = orders.ToLookup(order => order.Team, order => order.Blockage?.Id ?? order.ZoneId);
        _setup = setup;
        Region = prepared.Region;
        _teams = prepared.Teams;
        foreach (var team in _teams)
            ZonesByTeam[team.Id] = [.. zones[team.Id].Distinct()];
    }

    public Region Region { get; }

    public OrderedDictionary<string, List<string>> ZonesByTeam { get; } = [];

    /// <summary>The zones in need that no supply team goes to.</summary>
    public IEnumerable<Zone> Unsupplied
    {
        get
        {
            var supplied = TeamsOf(TeamKind.Supply).SelectMany(team => ZonesByTeam[team]).ToHashSet();
            return _setup.Loaded.Scenario.Zones.Where(zone => zone.NominalNeed > 0 && !supplied.Contains(zone.Id));
        }
    }

    /// <summary>Takes the zone from whichever team of the same kind had it, unless they can share it.</summary>
    public void Give(string team, string zone)
    {
        var kind = _teams.First(candidate => candidate.Id == team).Kind;
        var isShared = kind == TeamKind.Supply && Rules.Of(_setup.Loaded.Scenario.Rules).SharesZones;
        foreach (var peer in isShared ? [team] : TeamsOf(kind))
            ZonesByTeam[peer].Remove(zone);
        ZonesByTeam[team].Add(zone);
    }

    /// <summary>Its list is of links, not zones.</summary>
    public bool IsCrew(string team) => TeamsOf(TeamKind.Repair).Contains(team);

    public string ToFile() => PlanFile.Write(ZonesByTeam);

    public MissionSetup AgainstSearch()
    {
        var side = _setup.Sides[0];
        var own = PolicyCatalog.FromFile("your plan", ToFile()) with { Title = "Your plan" };
        var search = PolicyCatalog.BuiltIn("search");
        return _setup with
        {
            Sides = [side with { Policy = own }, side with { Policy = search }],
            ByHand = [],
            ClassId = null,
        };
    }

    private IEnumerable<string> TeamsOf(TeamKind kind) =>
        _teams.Where(team => team.Kind == kind).Select(team => team.Id);
}
