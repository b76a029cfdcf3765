using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>One thing that a free team may do.</summary>
/// <param name="DriveHours">Until it arrives, loading included.</param>
/// <param name="Risk">The chance of meeting a blockage on the way.</param>
/// <param name="Share">The order as a share of the believed unmet need; 0 for an assessment.</param>
/// <param name="People">The order after any cut for lack of stock; 0 for an assessment.</param>
/// <param name="LoadPoint">The supply point that a truck loads at on the way.</param>
/// <param name="ExpectedHours">Until the work ends, with an allowance for blockages.</param>
internal readonly record struct Option(
    int Zone,
    RouteKind Route,
    double DriveHours,
    double Risk,
    double Share,
    double People,
    double ExpectedHours,
    int LoadPoint = TeamStatus.NoPoint
)
{
    public static Option Wait => new() { Zone = TeamStatus.NoZone, LoadPoint = TeamStatus.NoPoint };

    /// <summary>The part of <see cref="ExpectedHours"/> that is spent handing out.</summary>
    public double HandingOutHours { get; init; }

    public bool Loads => LoadPoint != TeamStatus.NoPoint;
    public bool IsWait => Zone == TeamStatus.NoZone;
}

/// <summary>
/// A free team and its feasible options (Eqs. 7–10 and 18). A mission refills the one instance for each decision.
/// </summary>
internal sealed class Decision(Situation situation)
{
    /// <summary>A choice that leaves the team idle until there is news.</summary>
    public const int NoOption = -1;

    private readonly RouteFinder _routes = situation.NewRouteFinder();
    private Option[] _options = new Option[64];
    private int _count;

    // By supply point, made when a truck first needs them.
    private RouteFinder?[] _routesFromPoints = [];

    public Situation Situation => situation;

    /// <summary>A policy that thinks for long checks it. The decision stays open if it is cancelled.</summary>
    public CancellationToken Cancellation { get; set; }
    public int TeamIndex { get; private set; }
    public ref readonly TeamStatus Team => ref situation.Teams[TeamIndex];

    /// <summary>
    /// By zone, then where to load, then route from the fastest, then order from the largest. Waiting comes last.
    /// </summary>
    public ReadOnlySpan<Option> Options => _options.AsSpan(0, _count);

    public static ReadOnlySpan<double> Shares => [1, 0.75, 0.5];

    public int[] LinksOf(in Option option) =>
        option.Loads && _routesFromPoints[option.LoadPoint] is { } onward
            ? [.. LinksToLoading(option), .. onward.Tree(option.Route).LinksTo(option.Zone)]
            : _routes.Tree(option.Route).LinksTo(option.Zone);

    public int[] LinksToLoading(in Option option) =>
        _routes.Tree(option.Route).LinksTo(situation.Region.PointZones[option.LoadPoint]);

    public bool CanReach(int zone) => _routes.Tree(RouteKind.Fastest).Reaches(zone);

    /// <summary>Lists a team's options, and returns whether it has any.</summary>
    public bool Prepare(int team)
    {
        TeamIndex = team;
        _count = 0;
        _routes.StartFrom(Team.Zone);
        if (Team.Team.IsTruck)
            FindRoutesFromPoints();
        var zones = situation.Zones;
        switch (Team.Kind)
        {
            case TeamKind.Supply:
                for (var zone = 0; zone < zones.Length; zone++)
                    AddOrders(zone, zones[zone]);
                break;
            case TeamKind.Assessment:
                for (var zone = 0; zone < zones.Length; zone++)
                {
                    if (zones[zone].IsFreeToAssess)
                        AddAssessments(zone);
                }
                break;
            default:
                throw new UnknownCaseException(Team.Kind);
        }

        if (_count > 0 && AnyTeamIsAtWork())
            Add(Option.Wait);
        return _count > 0;
    }

    private void AddAssessments(int zone)
    {
        var team = Team.Team;
        var workHours = team.HoursPerZone + (team.HoursPerPerson * situation.Region.Zones[zone].NominalNeed);
        Span<RouteKind> kinds = [default, default, default];
        foreach (var kind in kinds[.._routes.RoutesTo(zone, kinds)])
        {
            ref readonly var route = ref _routes.Tree(kind)[zone];
            var expectedHours = (route.ExpectedHours / team.SpeedFactor) + workHours;
            Add(new Option(zone, kind, route.Hours / team.SpeedFactor, route.Risk, 0, 0, expectedHours));
        }
    }

    private void FindRoutesFromPoints()
    {
        var pointZones = situation.Region.PointZones;
        if (_routesFromPoints.Length == 0)
            _routesFromPoints =
            [
                .. pointZones.Select(zone => zone == TeamStatus.NoZone ? null : situation.NewRouteFinder()),
            ];
        for (var point = 0; point < pointZones.Length; point++)
            _routesFromPoints[point]?.StartFrom(pointZones[point]);
    }

    private void AddOrders(int zone, in ZoneBelief belief)
    {
        if (!belief.IsOpen || !belief.HasRoom)
            return;
        var region = situation.Region;
        var isOnSite = zone == Team.Zone && belief.SupplyTeams > 0;
        var needWithoutLoading = isOnSite ? situation.NeedLeftOnSite(zone) : belief.UnclaimedNeed;
        if (Team.Team.CapacityKg is not { } capacityKg)
        {
            AddOrders(zone, needWithoutLoading, situation.StockPeopleFor(zone), TeamStatus.NoPoint);
            return;
        }

        var onBoardKg = situation.OnBoardKg[TeamIndex];
        AddOrders(zone, needWithoutLoading, onBoardKg / region.KgPerPerson, TeamStatus.NoPoint);
        foreach (var point in region.PointsServing(zone))
        {
            var moreKg = Math.Min(capacityKg - onBoardKg, situation.FreeStockKg[point]);
            if (_routesFromPoints[point] is not null && moreKg / region.KgPerPerson > ZoneBelief.Negligible)
                AddOrders(zone, belief.UnclaimedNeed, (onBoardKg + moreKg) / region.KgPerPerson, point);
        }
    }

    private void AddOrders(int zone, double need, double stock, int point)
    {
        var region = situation.Region;
        if (Math.Min(need, stock) <= region.SmallestOrder)
            return;
        var team = Team.Team;
        var most = Math.Min(stock, region.LargestOrder(team));
        var onward = point == TeamStatus.NoPoint ? null : _routesFromPoints[point];
        var loadHours = point == TeamStatus.NoPoint ? 0 : region.LoadHours(point);
        var hoursPerPerson = team.HoursPerPerson * situation.ServiceFactor(zone);

        Span<RouteKind> kinds = [default, default, default];
        foreach (var kind in kinds[.._routes.RoutesTo(zone, kinds, onward)])
        {
            var route = _routes.Route(kind, zone, onward);
            var driveHours = (route.Hours / team.SpeedFactor) + loadHours;
            var setUpHours = Team.SetUpHours(staysHere: route.LinkCount == 0);
            var startHours = (route.ExpectedHours / team.SpeedFactor) + loadHours + setUpHours;
            foreach (var share in Shares)
            {
                // A smaller share that is still cut to the most would repeat the full order.
                if (share < 1 && share * need >= most)
                    continue;
                var people = Math.Min(share * need, most);
                var workHours = people * hoursPerPerson;
                Add(
                    new Option(zone, kind, driveHours, route.Risk, share, people, startHours + workHours, point)
                    {
                        HandingOutHours = workHours,
                    }
                );
            }
        }
    }

    private bool AnyTeamIsAtWork()
    {
        foreach (ref readonly var team in situation.Teams)
        {
            if (team.IsAtWork)
                return true;
        }

        return false;
    }

    private void Add(in Option option)
    {
        if (_count == _options.Length)
            Array.Resize(ref _options, 2 * _count);
        _options[_count++] = option;
    }
}
