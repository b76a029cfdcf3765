using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Allocation.Outlooks;

/// <summary>Travel times that no team can beat: every link that could ever be open is open throughout.</summary>
internal sealed class BestCaseTravel
{
    private readonly Region _region;
    private readonly LinkKnowledge _roads;
    private readonly Dictionary<(int Mode, int From), double[]> _lengths = [];

    public BestCaseTravel(PreparedScenario prepared, World world)
    {
        _region = prepared.Region;
        _roads = new LinkKnowledge(_region.Network);
        var hasCrew = TeamRoster.Everyone(prepared.Scenario).Any(team => team.Kind == TeamKind.Repair);
        var opened = prepared
            .Script.OfType<LinkDisruption>()
            .Where(change => change is not CloseLink)
            .Select(change => _region.LinkIndex[change.Link])
            .ToHashSet();
        var closedAtStart = prepared
            .Script.OfType<CloseLink>()
            .Where(closure => closure.AtHour == 0)
            .Select(closure => _region.LinkIndex[closure.Link])
            .ToHashSet();
        for (var link = 0; link < world.Broken.Length; link++)
        {
            var staysClosed =
                (world.Broken[link] || closedAtStart.Contains(link)) && !hasCrew && !opened.Contains(link);
            _roads.Learn(link, staysClosed ? LinkState.Closed : LinkState.Open);
        }
    }

    /// <summary>Infinite where no route leads.</summary>
    public double Hours(Team team, int from, int to)
    {
        // An aircraft may leave a start where none may land.
        if (team.Travel == Travel.Air)
            return (
                    _region.Zones[to].AllowsLanding
                    || _region.PointZones.Contains(to)
                    || _region.Zones[to].Id == team.Start
                        ? RouteFinder.StraightKm(_region.Zones, from, to)
                        : double.PositiveInfinity
                ) / team.Pace;
        var key = (TeamRoutes.ModeOf(team), from);
        if (!_lengths.TryGetValue(key, out var lengths))
        {
            var finder =
                team.Travel == Travel.Foot
                    ? new RouteFinder(_region.FootNetwork, _region.WithoutBlockages)
                    : new RouteFinder(_region.Network, _roads) { IsHeavy = team.IsHeavy };
            finder.StartFrom(from);
            _lengths[key] = lengths = finder.Tree(RouteKind.Fastest).Costs.ToArray();
        }

        return lengths[to] / team.Pace;
    }

    public IEnumerable<int> StoresInReach(Carrier carrier) =>
        Enumerable
            .Range(0, _region.PointZones.Length)
            .Where(store => double.IsFinite(Hours(carrier.Team, carrier.Zone, _region.PointZones[store])));
}
