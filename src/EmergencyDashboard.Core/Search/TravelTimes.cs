using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Expected hours between zones, with an allowance for risky links, as the roads were known at one moment.
/// </summary>
internal sealed class TravelTimes
{
    // On a larger network, a link that is merely found open changes too little to be worth measuring everything again.
    private const int AlwaysFreshUpToZones = 40;
    private const int NeighbourCount = 14;

    private readonly LinkNetwork _network;
    private readonly double[] _costs;
    private readonly double[] _risks;

    // Filled on first use. Copies of a mission may race to fill one, with the same values.
    private readonly double[]?[] _rows;
    private readonly int[]?[] _neighbours;

    private TravelTimes(LinkNetwork network, double[] costs, double[] risks, int[]?[]? neighbours)
    {
        _network = network;
        _costs = costs;
        _risks = risks;
        _rows = new double[network.ZoneCount][];
        _neighbours = neighbours ?? new int[network.ZoneCount][];
    }

    public static TravelTimes For(Situation situation, TravelTimes? earlier)
    {
        var network = situation.Region.Network;
        var costs = new double[2 * network.LinkCount];
        var risks = new double[network.LinkCount];
        var isStale = earlier is null;
        for (var arc = 0; arc < costs.Length; arc++)
        {
            var link = arc / 2;
            risks[link] = situation.LinkRisk(link);
            costs[arc] =
                situation.Link(link) == LinkState.Closed
                    ? double.PositiveInfinity
                    : LinkKnowledge.ExpectedHours(network.ArcHours(arc), risks[link]);
            if (earlier is not null && earlier._costs[arc] != costs[arc])
                isStale |=
                    network.ZoneCount <= AlwaysFreshUpToZones || double.IsInfinity(costs[arc] + earlier._costs[arc]);
        }

        return isStale || earlier is null ? new TravelTimes(network, costs, risks, earlier?._neighbours) : earlier;
    }

    public double[] From(int zone) => _rows[zone] ?? Measure(zone);

    /// <summary>The nearest other zones with all roads open.</summary>
    public int[] Neighbours(int zone) => _neighbours[zone] ??= Nearest(zone);

    private double[] Measure(int zone)
    {
        var tree = new RouteTree(_network);
        tree.Grow(zone, _costs, _risks);
        return _rows[zone] = tree.Costs.ToArray();
    }

    private int[] Nearest(int zone)
    {
        var hours = _network.Undirected.HoursFrom(zone).ToArray();
        return
        [
            .. Enumerable
                .Range(0, hours.Length)
                .Where(other => other != zone)
                .OrderBy(other => hours[other])
                .Take(NeighbourCount),
        ];
    }
}
