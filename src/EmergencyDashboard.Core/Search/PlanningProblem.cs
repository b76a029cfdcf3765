using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Search;

/// <summary>One situation, in the form that the planner reads millions of times. Amounts are in people.</summary>
internal sealed class PlanningProblem
{
    // By zone: the targets under which its unclaimed need is supplied.
    private readonly int[][] _supplyTargets;
    private readonly Dictionary<Travel, TravelTimes> _times = [];

    // The supply points at which a truck can load.
    private readonly int[] _depots;

    public PlanningProblem(Situation situation, PlanningProblem? earlier)
    {
        Region = situation.Region;
        Rules = PlanningRules.Of(Region);
        Hour = situation.Hour;
        var beliefs = situation.Zones.ToArray();
        var teams = situation.Teams.ToArray();
        foreach (var travel in teams.Select(team => team.Team.Travel).Distinct())
            _times[travel] = TravelTimes.For(situation, travel, earlier?._times.GetValueOrDefault(travel));
        Teams = [.. teams.Select((team, index) => PlannedTeamOf(situation, team, index))];
        Suppliers = Active(TeamKind.Supply);
        Assessors = Rules.OrdersAreBlind ? Active(TeamKind.Assessment) : [];

        var zones = Enumerable.Range(0, beliefs.Length);
        List<PlanTarget> targets = [.. zones.Select(zone => new PlanTarget(situation, zone, Rules))];
        _supplyTargets = Rules.HasPortions
            ? AddPortions(situation, targets)
            : [.. zones.Select(zone => beliefs[zone].IsFreeToSupply ? [zone] : Array.Empty<int>())];
        Targets = [.. targets];
        ToSupply = Suppliers.Length == 0 ? [] : [.. _supplyTargets.SelectMany(ofZone => ofZone)];
        ToAssess = Assessors.Length == 0 ? [] : [.. zones.Where(zone => beliefs[zone].IsFreeToAssess)];

        FreeStockPeople = [.. situation.FreeStock.ToArray().Select(load => Region.Ration.PeopleFor(load).Count)];
        TotalStockPeople = situation.FreeStockPeople + teams.Sum(team => team.OrderPeople);
        HasTrucks = teams.Any(team => team.Team.IsTruck);
        _depots = [.. Enumerable.Range(0, FreeStockPeople.Length).Where(IsDepot)];
        IsCertain = beliefs.All(belief => belief.Estimate.Spread == 0 || belief.Need == 0);
        Budget = SearchBudget.For(this);

        int[] Active(TeamKind kind) =>
            [
                .. Enumerable
                    .Range(0, teams.Length)
                    .Where(team => teams[team].Kind == kind && teams[team].Activity != TeamActivity.Lost),
            ];

        bool IsDepot(int point) =>
            Region.PointZones[point] != TeamStatus.NoZone && FreeStockPeople[point] > ZoneBelief.Negligible;
    }

    public Region Region { get; }
    public PlanningRules Rules { get; }
    public SearchBudget Budget { get; }
    public double Hour { get; }

    /// <summary>What a tour can list: each zone under its own index, and then the portions of shared zones.</summary>
    public PlanTarget[] Targets { get; }
    public PlannedTeam[] Teams { get; }
    public int[] Suppliers { get; }
    public int[] Assessors { get; }
    public int[] ToSupply { get; }
    public int[] ToAssess { get; }
    public bool HasTrucks { get; }
    public bool TrucksReload => HasTrucks && _depots.Length > 0;

    /// <summary>Too large to share out stock, or to copy the plan, for each change.</summary>
    public bool IsLarge => ToSupply.Length > SearchBudget.MostTargetsInSmallPlan;

    /// <summary>No need is in doubt. Roads and the pace of work may be.</summary>
    public bool IsCertain { get; }

    /// <summary>All that has not been handed out, reserved or not.</summary>
    public double TotalStockPeople { get; }

    /// <summary>Unreserved, by supply point.</summary>
    public double[] FreeStockPeople { get; }

    public static double CapacityPeople(Team team, Region region) =>
        region.Ration.PeopleFor(team.Capacity ?? Load.Unlimited);

    public ReadOnlySpan<int> SupplyTargetsAt(int zone) => _supplyTargets[zone];

    /// <summary>
    /// The hours until a supply team can hand out at a zone. A truck that has too little for the order loads at the
    /// supply point that takes it least out of its way.
    /// </summary>
    public (int LoadPoint, double Hours) WayTo(PlannedTeam team, in TeamState from, int zone, double orderPeople)
    {
        var setUpHours = from.IsSetUp && from.Zone == zone ? 0 : team.HoursPerZone;
        var direct = (TeamStatus.NoPoint, team.Hours(from.Zone, zone) + setUpHours);
        if (from.LoadPeople >= Math.Min(orderPeople, team.CapacityPeople) - ZoneBelief.Negligible)
            return direct;

        var best = (LoadPoint: TeamStatus.NoPoint, Hours: double.PositiveInfinity);
        foreach (var point in _depots)
        {
            var depot = Region.PointZones[point];
            var hours = team.Hours(from.Zone, depot) + Region.LoadHours(point) + team.Hours(depot, zone);
            hours += depot == zone ? setUpHours : team.HoursPerZone;
            if (hours < best.Hours && Region.PointsServing(zone).Contains(point))
                best = (point, hours);
        }

        return best.LoadPoint == TeamStatus.NoPoint && from.LoadPeople > ZoneBelief.Negligible ? direct : best;
    }

    /// <summary>Gives each job under way a target of its own, and then each portion. Returns those by zone.</summary>
    private int[][] AddPortions(Situation situation, List<PlanTarget> targets)
    {
        var peopleAhead = new double[targets.Count];
        foreach (var team in Suppliers)
        {
            if (Teams[team].Task is { } task)
                Teams[team] = Teams[team] with
                {
                    Task = task with { Target = Add(task.Target, task.People), Share = 1 },
                };
        }

        var sizes = Portions.Cut(situation, [.. Suppliers.Select(team => Teams[team])]);
        return [.. sizes.Select((ofZone, zone) => Array.ConvertAll(ofZone, people => Add(zone, people)))];

        int Add(int zone, double people)
        {
            var whole = targets[zone];
            targets.Add(whole with { UnmetPeople = people, HelpedPeople = whole.HelpedPeople + peopleAhead[zone] });
            peopleAhead[zone] += people;
            return targets.Count - 1;
        }
    }

    private PlannedTeam PlannedTeamOf(Situation situation, TeamStatus team, int index)
    {
        // A team that is turning back will be asked again where it came from; until then its zone stays its own.
        var task =
            team.Target == TeamStatus.NoZone ? null : new CurrentTask(team.Target, team.OrderShare, team.OrderPeople);
        var loadPeople = team.Team.IsTruck ? situation.LoadPeople(index) : double.PositiveInfinity;
        var start = task is null
            ? new TeamState(team.Zone, Hour, loadPeople, team.IsSetUp)
            : new TeamState(team.Target, situation.ExpectedStartHour(team), loadPeople, IsSetUp: true);
        if (team.Activity == TeamActivity.DrivingBack)
            start.Hour += 2 * team.HoursOnLink(Region);
        return new PlannedTeam(team.Team, start, task, CapacityPeople(team.Team, Region), _times[team.Team.Travel]);
    }
}
