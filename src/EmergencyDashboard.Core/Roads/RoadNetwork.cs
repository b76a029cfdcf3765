using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Roads;

internal readonly record struct Road(int From, int To, double Hours, double FailureProbability)
{
    public int OtherEnd(int zone) => zone == From ? To : From;
}

/// <summary>A way out of a zone.</summary>
internal readonly record struct Exit(int Link, int To);

/// <summary>The links of a scenario by index, with its travel time factor applied.</summary>
internal sealed class RoadNetwork
{
    private readonly Road[] _roads;
    private readonly Exit[][] _exits;
    private readonly double[] _shortestLinkHours;

    // Rows are filled on first use. Two threads may both fill one, with the same values.
    private readonly double[]?[] _hoursFrom;

    public RoadNetwork(Scenario scenario, IReadOnlyDictionary<string, int> zoneIndex)
    {
        _roads =
        [
            .. scenario.Links.Select(link => new Road(
                zoneIndex[link.From],
                zoneIndex[link.To],
                link.Minutes * scenario.TravelTimeFactor / 60,
                link.FailureProbability
            )),
        ];
        List<Exit>[] exits = [.. scenario.Zones.Select(_ => new List<Exit>())];
        foreach (var (link, road) in _roads.Index())
        {
            exits[road.From].Add(new Exit(link, road.To));
            exits[road.To].Add(new Exit(link, road.From));
        }

        _exits = [.. exits.Select(list => list.ToArray())];
        _hoursFrom = new double[_exits.Length][];
        _shortestLinkHours =
        [
            .. exits.Select(list => list.Select(exit => _roads[exit.Link].Hours).DefaultIfEmpty().Min()),
        ];
    }

    public int ZoneCount => _exits.Length;
    public int LinkCount => _roads.Length;

    public ref readonly Road this[int link] => ref _roads[link];

    public ReadOnlySpan<Exit> Exits(int zone) => _exits[zone];

    public double ShortestLinkHours(int zone) => _shortestLinkHours[zone];

    /// <summary>Driving time to every zone with all links open; infinite where none leads.</summary>
    public ReadOnlySpan<double> HoursFrom(int zone) => _hoursFrom[zone] ??= Measure(zone);

    private double[] Measure(int zone)
    {
        var tree = new RouteTree(this);
        tree.Grow(zone, [.. _roads.Select(road => road.Hours)], new double[LinkCount]);
        return
        [
            .. Enumerable.Range(0, ZoneCount).Select(to => tree.Reaches(to) ? tree[to].Hours : double.PositiveInfinity),
        ];
    }
}
