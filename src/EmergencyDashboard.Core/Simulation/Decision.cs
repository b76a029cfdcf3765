using EmergencyDashboard.Core.Roads;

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

    public bool Loads => LoadPoint != TeamStatus.NoPoint;
    public bool IsWait => Zone == TeamStatus.NoZone;
}

/// <summary>A free team and its feasible options (Eqs. 7–10 and 18). A mission refills the one instance for each decision.</summary>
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
    public int TeamIndex { get; private set; }
    public ref readonly TeamStatus Team => ref situation.Teams[TeamIndex];

    /// <summary>By zone, then where to load, then route from the fastest, then order from the largest. Waiting comes last.</summary>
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
        (TeamIndex, _count) = (team, 0);
        _routes.StartFrom(Team.Zone);
        if (Team.Team.IsTruck)
            FindRoutesFromPoints();
        var zones = situation.Zones;
        for (var zone = 0; zone < zones.Length; zone++)
        {
            ref readonly var belief = ref zones[zone];
            if (Team.Supplies)
            {
                if (belief.IsOpen && belief.SupplyTeam == ZoneBelief.Nobody)
                    AddOrders(zone, belief.UnmetNeed);
            }
            else if (belief.IsDueForAssessment && belief.AssessmentTeam == ZoneBelief.Nobody)
            {
                AddAssessments(zone);
            }
        }

        if (_count > 0 && AnyTeamIsAtWork())
            Add(Option.Wait);
        return _count > 0;
    }

    private void AddAssessments(int zone)
    {
        var workHours = Team.Team.HoursPerPerson * situation.Region.Zones[zone].NominalNeed;
        Span<RouteKind> kinds = [default, default, default];
        foreach (var kind in kinds[.._routes.RoutesTo(zone, kinds)])
        {
            ref readonly var route = ref _routes.Tree(kind)[zone];
            Add(new Option(zone, kind, route.Hours, route.Risk, 0, 0, route.ExpectedHours + workHours));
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

    private void AddOrders(int zone, double unmetNeed)
    {
        if (Team.Team.CapacityKg is not { } capacityKg)
        {
            AddOrders(zone, unmetNeed, situation.StockPeopleFor(zone), TeamStatus.NoPoint);
            return;
        }

        var (region, onBoardKg) = (situation.Region, situation.OnBoardKg[TeamIndex]);
        AddOrders(zone, unmetNeed, onBoardKg / region.KgPerPerson, TeamStatus.NoPoint);
        foreach (var point in region.PointsServing(zone))
        {
            var moreKg = Math.Min(capacityKg - onBoardKg, situation.FreeStockKg[point]);
            if (_routesFromPoints[point] is not null && moreKg / region.KgPerPerson > ZoneBelief.Negligible)
                AddOrders(zone, unmetNeed, (onBoardKg + moreKg) / region.KgPerPerson, point);
        }
    }

    private void AddOrders(int zone, double unmetNeed, double stock, int point)
    {
        if (stock <= ZoneBelief.Negligible)
            return;
        var (onward, loadHours) =
            point == TeamStatus.NoPoint ? (null, 0) : (_routesFromPoints[point], situation.Region.LoadHours(point));
        var hoursPerPerson = Team.Team.HoursPerPerson * situation.ServiceFactor(zone);
        Span<RouteKind> kinds = [default, default, default];
        foreach (var kind in kinds[.._routes.RoutesTo(zone, kinds, onward)])
        {
            var route = _routes.Route(kind, zone, onward);
            foreach (var share in Shares)
            {
                // A smaller share that still takes all the stock would repeat the full order.
                if (share < 1 && share * unmetNeed >= stock)
                    continue;
                var people = Math.Min(share * unmetNeed, stock);
                Add(
                    new Option(
                        zone,
                        kind,
                        route.Hours + loadHours,
                        route.Risk,
                        share,
                        people,
                        route.ExpectedHours + loadHours + (people * hoursPerPerson),
                        point
                    )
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
