using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Routing;

/// <param name="HoursBack">On a one-way road, what it takes a team that turns back from a blockage.</param>
internal readonly record struct NetworkLink(
    int From,
    int To,
    double Hours,
    double HoursBack,
    bool IsOneWay,
    double FailureProbability
)
{
    public bool IsFootOnly { get; init; }
    public bool IsLightOnly { get; init; }

    public int OtherEnd(int zone) => zone == From ? To : From;

    public double HoursFrom(int zone) => zone == From ? Hours : HoursBack;
}

/// <summary>A way out of a zone.</summary>
/// <param name="Arc">A link in one direction: twice its index, plus 1 when it is driven backward.</param>
internal readonly record struct Exit(int Arc, int To)
{
    public int Link => Arc >> 1;
}

/// <summary>The links of a scenario by index, with its travel time factor applied.</summary>
internal sealed class LinkNetwork
{
    private readonly NetworkLink[] _links;
    private readonly Exit[][] _exits;
    private readonly double[] _shortestLinkHours;

    // Rows are filled on first use. Two threads may both fill one, with the same values.
    private readonly double[]?[] _hoursFrom;

    public LinkNetwork(Scenario scenario, IReadOnlyDictionary<string, int> zoneIndex)
        : this([.. scenario.Links.Select(link => LinkOf(link, scenario, zoneIndex))], scenario.Zones.Length) { }

    private LinkNetwork(NetworkLink[] network, int zoneCount)
    {
        _links = network;
        List<Exit>[] exits = [.. Enumerable.Range(0, zoneCount).Select(_ => new List<Exit>())];
        foreach (var (link, networkLink) in network.Index())
        {
            if (networkLink.IsFootOnly)
                continue;
            exits[networkLink.From].Add(new Exit(2 * link, networkLink.To));
            if (!networkLink.IsOneWay)
                exits[networkLink.To].Add(new Exit((2 * link) + 1, networkLink.From));
        }

        _exits = [.. exits.Select(list => list.ToArray())];
        _hoursFrom = new double[zoneCount][];
        _shortestLinkHours = [.. exits.Select(list => list.Select(exit => ArcHours(exit.Arc)).DefaultIfEmpty().Min())];
        Undirected = network.Any(networkLink =>
            networkLink.IsOneWay || networkLink.IsFootOnly || networkLink.HoursBack != networkLink.Hours
        )
            ? new LinkNetwork([.. network.Select(WithoutDirection)], zoneCount)
            : this;
    }

    /// <summary>The same links for walkers: both ways, trails too, and with no blockage that stops them.</summary>
    public static LinkNetwork OnFoot(ImmutableArray<Link> links, LinkNetwork roads, double timeFactor)
    {
        return new LinkNetwork([.. links.Select(Walked)], roads.ZoneCount);

        NetworkLink Walked(Link link, int index)
        {
            var km = link.Km is > 0 ? link.Km : null;
            var guess = link.IsFootOnly ? link.Minutes : link.Minutes * LinkGuess.KmPerHour / LinkGuess.WalkKmPerHour;
            var hours = (link.WalkMinutes ?? (60 * km / LinkGuess.WalkKmPerHour) ?? guess) * timeFactor / 60;
            return new NetworkLink(
                roads[index].From,
                roads[index].To,
                hours,
                hours,
                IsOneWay: false,
                FailureProbability: 0
            );
        }
    }

    public int ZoneCount => _exits.Length;
    public int LinkCount => _links.Length;

    /// <summary>
    /// The same links, all open to vehicles both ways, for what is about nearness and not about driving.
    /// </summary>
    public LinkNetwork Undirected { get; }

    public ref readonly NetworkLink this[int link] => ref _links[link];

    public ReadOnlySpan<Exit> Exits(int zone) => _exits[zone];

    public double ArcHours(int arc) => (arc & 1) == 0 ? _links[arc >> 1].Hours : _links[arc >> 1].HoursBack;

    public double ShortestLinkHours(int zone) => Undirected._shortestLinkHours[zone];

    /// <summary>Driving time to every zone with all links open; infinite where none leads.</summary>
    public ReadOnlySpan<double> HoursFrom(int zone) => _hoursFrom[zone] ??= Measure(zone);

    private static NetworkLink LinkOf(Link link, Scenario scenario, IReadOnlyDictionary<string, int> zoneIndex) =>
        new(
            zoneIndex[link.From],
            zoneIndex[link.To],
            link.Minutes * scenario.TravelTimeFactor / 60,
            (link.MinutesBack ?? link.Minutes) * scenario.TravelTimeFactor / 60,
            link.IsOneWay,
            link.FailureProbability
        )
        {
            IsFootOnly = link.IsFootOnly,
            IsLightOnly = link.IsLightOnly,
        };

    private static NetworkLink WithoutDirection(NetworkLink networkLink)
    {
        var hours = Math.Min(networkLink.Hours, networkLink.HoursBack);
        return networkLink with { Hours = hours, HoursBack = hours, IsOneWay = false, IsFootOnly = false };
    }

    private double[] Measure(int zone)
    {
        var tree = new RouteTree(this);
        tree.Grow(zone, Enumerable.Range(0, 2 * LinkCount).Select(ArcHours).ToArray(), new double[LinkCount]);
        return tree.Costs.ToArray();
    }
}
