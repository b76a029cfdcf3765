using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>Works out a team's feasible options (Eqs. 7–10 and 18), zone by zone, with the routes to them.</summary>
internal sealed class OptionList(Situation situation)
{
    // By way of travel: the routes from the team's zone, and then from each supply point. Each is made when first
    // needed.
    private readonly RouteFinder?[]?[] _finders = new RouteFinder?[]?[3];
    private RouteFinder _routes = null!;
    private Option[] _options = new Option[16];
    private int _count;
    private bool _isProbing;
    private int? _onlyLoadPoint;

    public static ReadOnlySpan<double> Shares => [1, 0.75, 0.5];
    public int TeamIndex { get; private set; }
    public ref readonly TeamStatus Team => ref situation.Teams[TeamIndex];
    public ReadOnlySpan<Option> Listed => _options.AsSpan(0, _count);
    public RouteTree FastestRoutes => _routes.Tree(RouteKind.Fastest);

    public void StartFor(int team)
    {
        TeamIndex = team;
        _count = 0;
        _routes = RoutesFrom(Team.Zone, slot: 0);
    }

    public void Add(in Option option)
    {
        if (_count == _options.Length)
            Array.Resize(ref _options, 2 * _count);
        _options[_count++] = option;
    }

    public void AddAt(int zone)
    {
        switch (Team.Kind)
        {
            case TeamKind.Supply:
                AddOrders(zone, situation.Zones[zone]);
                break;
            case TeamKind.Assessment:
                AddAssessments(zone);
                break;
            case TeamKind.Repair:
                AddRepairs(zone);
                break;
            default:
                throw new UnknownCaseException(Team.Kind);
        }
    }

    /// <summary>The options at one zone, which stay off the list.</summary>
    /// <param name="loadPoint">Only those that load there, or nowhere.</param>
    public Option[] At(int zone, int? loadPoint)
    {
        var start = _count;
        _onlyLoadPoint = loadPoint;
        AddAt(zone);
        _onlyLoadPoint = null;
        var options = _options[start.._count];
        _count = start;
        return options;
    }

    /// <summary>Finds no more routes than it takes to tell. The list must be empty, and stays so.</summary>
    public bool IsAnyAt(int zone)
    {
        _isProbing = true;
        AddAt(zone);
        _isProbing = false;
        var isAny = _count > 0;
        _count = 0;
        return isAny;
    }

    public int[] LinksOf(in Option option)
    {
        var tree = _routes.Tree(option.Route);
        if (!option.Loads)
            return option.Blockage is { } link ? [.. tree.LinksTo(option.Zone), link] : tree.LinksTo(option.Zone);
        var toLoading = tree.LinksTo(situation.Region.PointZones[option.LoadPoint]);
        return [.. toLoading, .. RoutesFromPoint(option.LoadPoint).Tree(option.Route).LinksTo(option.Zone)];
    }

    private RouteFinder RoutesFromPoint(int point) => RoutesFrom(situation.Region.PointZones[point], slot: point + 1);

    private RouteFinder RoutesFrom(int zone, int slot)
    {
        var travel = Team.Team.Travel;
        var finders = _finders[(int)travel] ??= new RouteFinder?[1 + situation.Region.PointZones.Length];
        var finder = finders[slot] ??= situation.NewRouteFinder(travel);
        finder.StartFrom(zone);
        return finder;
    }

    private void AddRepairs(int zone)
    {
        var team = Team.Team;
        var region = situation.Region;
        var network = team.Travel == Travel.Foot ? region.FootNetwork : region.Network;
        Span<RouteKind> kinds = [default, default, default];
        foreach (var exit in network.Exits(zone))
        {
            if (
                situation.Link(exit.Link) != LinkState.Closed
                || region.Links[exit.Link].IsFootOnly
                || situation.IsBeingCleared(exit.Link)
            )
                continue;
            var hoursIn = network.ArcHours(exit.Arc) / 2;
            foreach (var kind in RoutesTo(zone, kinds))
            {
                // A crew on foot does not walk past the blockage to come at it from behind.
                if (team.Travel == Travel.Foot && _routes.Tree(kind).LinksTo(zone).Contains(exit.Link))
                    continue;
                ref readonly var route = ref _routes.Tree(kind)[zone];
                var expectedHours = ((route.ExpectedHours + hoursIn) / team.Pace) + region.ClearHours(exit.Link);
                Add(
                    new Option(zone, kind, (route.Hours + hoursIn) / team.Pace, route.Risk, 0, default, expectedHours)
                    {
                        Blockage = exit.Link,
                    }
                );
            }
        }
    }

    private void AddAssessments(int zone)
    {
        if (!situation.Zones[zone].IsFreeToAssess)
            return;
        var team = Team.Team;
        var workHours = team.HoursPerZone + (team.HoursPerPerson * situation.Region.Zones[zone].NominalNeed);
        Span<RouteKind> kinds = [default, default, default];
        foreach (var kind in RoutesTo(zone, kinds))
        {
            ref readonly var route = ref _routes.Tree(kind)[zone];
            var expectedHours = (route.ExpectedHours / team.Pace) + workHours;
            Add(new Option(zone, kind, route.Hours / team.Pace, route.Risk, 0, default, expectedHours));
        }
    }

    private void AddOrders(int zone, in ZoneBelief belief)
    {
        if (!belief.IsOpen || !belief.HasRoom)
            return;
        var region = situation.Region;
        var isOnSite = zone == Team.Zone && belief.SupplyTeams > 0;
        var needWithoutLoading = isOnSite ? situation.NeedLeftOnSite(zone) : belief.UnclaimedNeed;
        if (Team.Team.Capacity is not { } capacity)
        {
            AddOrders(zone, needWithoutLoading, situation.StockPeopleFor(zone), TeamStatus.NoPoint);
            return;
        }

        var onBoard = situation.OnBoard[TeamIndex];
        AddOrders(zone, needWithoutLoading, region.Ration.PeopleFor(onBoard), TeamStatus.NoPoint);
        foreach (var point in region.PointsServing(zone))
        {
            var more = Load.Min(capacity - onBoard, situation.FreeStock[point]);
            if (region.PointZones[point] != TeamStatus.NoZone && region.Ration.PeopleFor(more) > ZoneBelief.Negligible)
                AddOrders(zone, belief.UnclaimedNeed, region.Ration.PeopleFor(onBoard + more), point);
        }
    }

    private void AddOrders(int zone, double need, People stock, int point)
    {
        var region = situation.Region;
        if (
            Math.Min(need, stock) <= region.SmallestOrder
            || (_onlyLoadPoint ?? point) != point
            || (_isProbing && _count > 0)
        )
            return;
        var team = Team.Team;
        var most = Math.Min(stock, region.LargestOrder(team));
        var onward = point == TeamStatus.NoPoint ? null : RoutesFromPoint(point);
        var loadHours = point == TeamStatus.NoPoint ? 0 : region.LoadHours(point);
        var hoursPerPerson = team.HoursPerPerson * situation.ServiceFactor(zone);

        Span<RouteKind> kinds = [default, default, default];
        foreach (var kind in RoutesTo(zone, kinds, onward))
        {
            var route = _routes.Route(kind, zone, onward);
            var driveHours = (route.Hours / team.Pace) + loadHours;
            var setUpHours = Team.SetUpHours(staysHere: route.LinkCount == 0);
            var startHours = (route.ExpectedHours / team.Pace) + loadHours + setUpHours;
            foreach (var share in Shares)
            {
                // A smaller share that is still cut to the most would repeat the full order.
                if (share < 1 && share * need >= most)
                    continue;
                var people = new People(Math.Min(share * need, most));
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

    private Span<RouteKind> RoutesTo(int zone, Span<RouteKind> kinds, RouteFinder? onward = null) =>
        kinds[.._routes.RoutesTo(zone, _isProbing ? kinds[..1] : kinds, onward)];
}
