using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Expected hours between zones for one way of travel, as the roads were known at one moment. In the air they are km.
/// </summary>
internal sealed class TravelTimes
{
    // On a larger network, a link that is merely found open changes too little to be worth measuring everything again.
    private const int AlwaysFreshUpToZones = 40;

    // From this size so do a few closures, by the square of the size. A team's own route always avoids them.
    private const int TolerantFromZones = 400;
    private const int NeighbourCount = 14;

    [ThreadStatic]
    private static (LinkNetwork Network, RouteTree Tree)? _spareTree;

    private readonly Region _region;
    private readonly Travel _travel;
    private readonly double[] _costs;
    private readonly byte[] _states;

    // Filled on first use. Copies of a mission may race to fill one, with the same values.
    private readonly float[]?[] _rows;
    private readonly int[]?[] _neighbours;

    private TravelTimes(Situation situation, Travel travel, byte[] states, int[]?[]? neighbours)
    {
        _region = situation.Region;
        _travel = travel;
        _states = states;
        _costs =
            travel == Travel.Road ? RoadCosts(situation) : _region.WithoutBlockages.Costs(RouteKind.Fastest).ToArray();
        _rows = new float[_region.Zones.Length][];
        _neighbours = neighbours ?? new int[_region.Zones.Length][];
    }

    /// <summary>The earlier times, unless they are out of date.</summary>
    public static TravelTimes For(Situation situation, Travel travel, TravelTimes? earlier)
    {
        if (travel != Travel.Road)
            return earlier ?? new TravelTimes(situation, travel, [], null);
        const byte BeingCleared = 3;
        var states = new byte[situation.Region.Links.Length];
        var changes = 0;
        var zones = situation.Zones.Length;
        for (var link = 0; link < states.Length; link++)
        {
            var state = situation.Link(link);
            states[link] = state == LinkState.Closed && situation.IsBeingCleared(link) ? BeingCleared : (byte)state;
            var before = earlier?._states[link] ?? states[link];
            if (
                before != states[link]
                && (zones <= AlwaysFreshUpToZones || Math.Max(before, states[link]) >= (byte)LinkState.Closed)
            )
                changes++;
        }

        var tolerated = zones / TolerantFromZones;
        return earlier is null || changes > tolerated * tolerated
            ? new TravelTimes(situation, travel, states, earlier?._neighbours)
            : earlier;
    }

    public float[] From(int zone) => _rows[zone] ?? Measure(zone);

    /// <summary>The zone itself, and then the nearest others in need.</summary>
    public int[] Nearest(int zone) => _neighbours[zone] ??= FindNearest(zone);

    /// <summary>A blockage costs the wait for a crew, if there is one.</summary>
    private static double[] RoadCosts(Situation situation)
    {
        var region = situation.Region;
        TeamStatus[] crews =
        [
            .. situation
                .Teams.ToArray()
                .Where(team => team.Kind == TeamKind.Repair && team.Activity != TeamActivity.Lost),
        ];
        return [.. Enumerable.Range(0, 2 * region.Links.Length).Select(Cost)];

        double Cost(int arc)
        {
            var link = arc / 2;
            var hours = region.Network.ArcHours(arc);
            if (situation.Link(link) != LinkState.Closed)
                return LinkKnowledge.ExpectedHours(hours, situation.LinkRisk(link));
            if (crews.Length == 0)
                return double.PositiveInfinity;
            var crew = Array.FindIndex(crews, team => team.Blockage == link);
            return hours
                + (crew < 0 ? region.ClearHours(link) : (situation.ExpectedEndHour(crews[crew]) - situation.Hour) / 2);
        }
    }

    private float[] Measure(int zone)
    {
        var row = new float[_rows.Length];
        if (_travel == Travel.Air)
        {
            for (var other = 0; other < row.Length; other++)
                row[other] = (float)_region.FlightKm(zone, other);
            return _rows[zone] = row;
        }

        var network = _travel == Travel.Foot ? _region.FootNetwork : _region.Network;
        if (_spareTree?.Network != network)
            _spareTree = (network, new RouteTree(network));
        var tree = _spareTree.Value.Tree;
        tree.Grow(zone, _costs, _region.WithoutBlockages.Risks);
        var costs = tree.Costs;
        for (var other = 0; other < row.Length; other++)
            row[other] = (float)costs[other];
        return _rows[zone] = row;
    }

    private int[] FindNearest(int zone)
    {
        var hours = From(zone);
        var inNeed = Enumerable
            .Range(0, hours.Length)
            .Where(other => other != zone && _region.Zones[other].NominalNeed > 0);
        return [zone, .. inNeed.OrderBy(other => hours[other]).Take(NeighbourCount)];
    }
}
