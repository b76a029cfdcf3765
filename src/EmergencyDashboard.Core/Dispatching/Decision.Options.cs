using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Dispatching;

// The options that each kind of team has at one zone.
internal sealed partial class Decision
{
    private Dictionary<int, (int Reopenings, int From, bool[] Zones)> Reaches => field ??= [];

    private RouteFinder RoutesFromPoint(int point) => RoutesFrom(situation.Region.PointZones[point], slot: point + 1);

    private RouteFinder RoutesFrom(int zone, int slot)
    {
        var travel = Team.Team.Travel;
        var finders = _finders[(int)travel] ??= new RouteFinder?[1 + situation.Region.PointZones.Length];
        var finder = finders[slot] ??= situation.NewRouteFinder(travel);
        finder.StartFrom(zone);
        return finder;
    }

    private void AddOptions(int zone)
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
                    new Option(zone, kind, (route.Hours + hoursIn) / team.Pace, route.Risk, 0, 0, expectedHours)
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
            Add(new Option(zone, kind, route.Hours / team.Pace, route.Risk, 0, 0, expectedHours));
        }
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
            if (region.PointZones[point] != TeamStatus.NoZone && moreKg / region.KgPerPerson > ZoneBelief.Negligible)
                AddOrders(zone, belief.UnclaimedNeed, (onBoardKg + moreKg) / region.KgPerPerson, point);
        }
    }

    private void AddOrders(int zone, double need, double stock, int point)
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

    /// <summary>
    /// As listing would tell, but from the nearest zone outward and with no more routes than it takes.
    /// </summary>
    private bool HasOptionNearby()
    {
        if (IsEmptyHanded() || !HasOpenTask())
            return false;
        _isProbing = true;
        for (var rank = 0; _count == 0 && _routes.Tree(RouteKind.Fastest).ZoneAt(rank) is { } zone; rank++)
            AddOptions(zone);
        var hasOption = _count > 0;
        _isProbing = false;
        _count = 0;
        if (!hasOption)
            RememberReach();
        return hasOption;
    }

    /// <summary>It is a supply team with nothing on board, and no supply point has stock free.</summary>
    public bool IsEmptyHanded()
    {
        if (Team.Kind != TeamKind.Supply || situation.Region.HasUnlimitedStock)
            return false;
        var people = situation.LoadPeople(TeamIndex);
        foreach (var kg in situation.FreeStockKg)
            people += kg / situation.Region.KgPerPerson;
        return people <= situation.Region.SmallestOrder;
    }

    // Idle teams are asked again after all news, and would each search the whole network for zones that are cut off.
    private void RememberReach()
    {
        var tree = _routes.Tree(RouteKind.Fastest);
        Reaches[TeamIndex] = (
            situation.Reopenings,
            Team.Zone,
            [.. Enumerable.Range(0, situation.Zones.Length).Select(tree.Reaches)]
        );
    }

    private bool HasOpenTask()
    {
        var isKnown =
            Reaches.TryGetValue(TeamIndex, out var reach)
            && reach.Reopenings == situation.Reopenings
            && reach.From == Team.Zone;
        var zones = situation.Zones;
        var isAssessor = Team.Kind == TeamKind.Assessment;
        for (var zone = 0; zone < zones.Length; zone++)
        {
            if (
                (isAssessor ? zones[zone].IsFreeToAssess : zones[zone].IsFreeToSupply)
                && (!isKnown || reach.Zones[zone])
            )
                return true;
        }

        return Team.Kind == TeamKind.Repair || (!isAssessor && zones[Team.Zone].IsOpen);
    }

    private Span<RouteKind> RoutesTo(int zone, Span<RouteKind> kinds, RouteFinder? onward = null) =>
        kinds[.._routes.RoutesTo(zone, _isProbing ? kinds[..1] : kinds, onward)];
}
