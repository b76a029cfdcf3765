using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Plans;

/// <summary>A plan that a person makes for a mission: each team's zones in order, or a crew's links.</summary>
/// <param name="Setup">One side under the usual policy, with every disruption as its own.</param>
/// <param name="Draft">The text of the plan that it began as.</param>
internal sealed record OwnPlan(
    string Name,
    MissionSetup Setup,
    string Draft,
    ImmutableDictionary<string, ImmutableArray<string>> Stops
)
{
    public const string Caveat =
        "A plan keeps to its list whatever is found, while search replans at each report and each closed road. "
        + "So even search's own first plan can fall behind search, and by more the further off the forecasts are.";

    public PreparedScenario Prepared { get; } = Setup.Responses()[0].PreparedScenario;

    /// <summary>Those that join later too.</summary>
    public IEnumerable<Team> Teams =>
        TeamRoster.Everyone(Prepared.Scenario).Where(team => team.TakesPart(Prepared.WithAssessment));

    public string Text => PlanFile.Write(Teams.Select(team => KeyValuePair.Create(team.Id, StopsOf(team).ToList())));

    public bool IsEdited => Text != Draft;

    /// <summary>The zones in need that no supply team goes to.</summary>
    public IEnumerable<Zone> Unsupplied
    {
        get
        {
            var supplied = Teams
                .Where(team => team.Kind == TeamKind.Supply)
                .SelectMany(team => StopsOf(team))
                .ToHashSet();
            return Prepared.Scenario.Zones.Where(zone => zone.NominalNeed > 0 && !supplied.Contains(zone.Id));
        }
    }

    /// <summary>It starts as what the usual policy would do if the forecasts held.</summary>
    public static OwnPlan For(MissionSetup mission, string name, CancellationToken cancellation)
    {
        // A restart clears the disruptions that were added, and would take away a team that the plan lists.
        var first = mission.Sides[0];
        var side = first with { Policy = MissionSetup.UsualPolicy, Own = mission.DisruptionsOf(first), Inherited = [] };
        var blank = new OwnPlan(name, new MissionSetup(mission.Loaded, mission.Seed, [side]), "", []);
        var stops = blank
            .SheetsUnder(side.Policy, cancellation)
            .ToImmutableDictionary(sheet => sheet.Team.Id, sheet => blank.StopsOn(sheet));
        var drafted = blank with { Stops = stops };
        return drafted with { Draft = drafted.Text };
    }

    public static PolicySource PolicyOf(string title, string text) =>
        PolicyCatalog.FromFile("your plan", text) with
        {
            Title = title,
        };

    public ImmutableArray<string> StopsOf(Team team) => Stops.GetValueOrDefault(team.Id, []);

    public double? JoiningHour(Team team) =>
        Prepared.Script.OfType<AddTeam>().FirstOrDefault(added => added.NewTeam == team)?.AtHour;

    public OwnPlan With(Team team, IEnumerable<string> stops) =>
        this with
        {
            Stops = Stops.SetItem(team.Id, [.. stops]),
        };

    /// <summary>Takes the stop from whichever team of the same kind had it, unless they can share it.</summary>
    public OwnPlan Give(Team team, string stop)
    {
        if (ListsLoads(team))
            return With(team, StopsOf(team).Add(stop));

        var isShared = team.Kind == TeamKind.Supply && Prepared.Region.Rules.SharesZones;
        var without = Teams
            .Where(peer => peer == team || (peer.Kind == team.Kind && !isShared))
            .Aggregate(this, (plan, peer) => plan.With(peer, plan.StopsOf(peer).Remove(stop)));
        return without.With(team, without.StopsOf(team).Add(stop));
    }

    public PolicySource AsPolicy() => PolicyOf($"Plan: {Name}", Text);

    /// <summary>From hour 0.</summary>
    public OrderSheet[] Sheets(CancellationToken cancellation) => SheetsUnder(AsPolicy(), cancellation);

    public MissionSetup AgainstSearch() => Against(MissionSetup.UsualPolicy);

    public MissionSetup AgainstDraft() => Against(PolicyOf("The first draft", Draft));

    private MissionSetup Against(PolicySource other) =>
        Setup with
        {
            Sides = [Setup.Sides[0] with { Policy = AsPolicy() }, Setup.Sides[0] with { Policy = other }],
        };

    private OrderSheet[] SheetsUnder(PolicySource policy, CancellationToken cancellation)
    {
        var foreseen = Prepared.Script.Where(disruption =>
            disruption is { AtHour: > 0, IsNoticedAtOnce: true } and not Aftershock
            && (disruption is not AddTeam added || added.NewTeam.TakesPart(Prepared.WithAssessment))
        );
        return OrderSheet.Of(Prepared.Start(Setup.Seed), policy.Create(Prepared), foreseen, cancellation);
    }

    /// <summary>With goods each stop is one load, so a place is listed as often as the team goes there.</summary>
    private ImmutableArray<string> StopsOn(OrderSheet sheet)
    {
        var region = Prepared.Region;
        var stops = sheet
            .Lines.Select(line =>
                line switch
                {
                    { Task: SheetTask.HandOut or SheetTask.Assess, IsResumed: false } => region.Zones[line.Zone].Id,
                    { Task: SheetTask.Unload, Subject: { } point } => PlanPolicy.StopAt(region, point),
                    { Task: SheetTask.Clear, Subject: { } link } => region.Links[link].Id,
                    _ => null,
                }
            )
            .OfType<string>();
        return [.. ListsLoads(sheet.Team) ? stops : stops.Distinct()];
    }

    private bool ListsLoads(Team team) => team.Kind == TeamKind.Supply && Prepared.Region.HasGoods;
}
