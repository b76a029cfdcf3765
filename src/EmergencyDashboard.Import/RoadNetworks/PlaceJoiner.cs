using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <param name="Node">Where the place meets the roads.</param>
/// <param name="Walk">From there to a place that is far from any road; null for one beside a road.</param>
internal sealed record Access(int Node, GeoPoint Roadside, GeoPoint[]? Walk);

/// <summary>Joins places to the main part of a network, and never to a loose piece.</summary>
internal sealed class PlaceJoiner
{
    /// <summary>The World Bank's Rural Access Index counts people this near to a road as served by it.</summary>
    public const double RoadsideKm = 2;

    // Ground with no trail is taken to be this much harder to cross than its straight line.
    private const double CrossCountryFactor = 2;

    // A place beside a closed piece is served from an open one that is no further than this beyond it.
    private const double OpenRoadKm = 0.1;

    // So is a place beside a track, from a road that trucks can take.
    private const double TruckRoadKm = 0.5;

    private readonly StretchGraph _graph;
    private readonly bool[] _isMain;
    private readonly StretchIndex _roadIndex;
    private readonly Lazy<StretchIndex> _openRoadIndex;
    private readonly Lazy<StretchIndex>? _truckRoadIndex;
    private readonly Lazy<(StretchSearch FromRoads, StretchIndex Index)> _trails;
    private readonly Dictionary<int, SortedDictionary<double, int>> _cuts = [];
    private int _nodeCount;

    public PlaceJoiner(StretchGraph graph)
    {
        _graph = graph;
        _nodeCount = graph.NodeCount;
        _isMain = graph.MainPart();
        _roadIndex = new StretchIndex(graph.Stretches, stretch => IsMain(stretch) && stretch.AllowsStopping);
        _openRoadIndex = new(() =>
            new StretchIndex(graph.Stretches, stretch =>
                IsMain(stretch) && stretch is { AllowsStopping: true, IsClosed: false }
            )
        );
        _truckRoadIndex = graph.Stretches.Any(stretch => stretch.IsLightOnly) ? new(FindTruckRoads) : null;
        _trails = new(FindTrails);
    }

    public bool IsMain(Stretch stretch) => stretch.IsDrivable && _isMain[stretch.From] && _isMain[stretch.To];

    /// <summary>Null if there is no road to stop on.</summary>
    public Access? Join(GeoPoint place)
    {
        if (_roadIndex.Nearest(place) is not { } road)
            return null;
        if (
            _graph.Stretches[road.Stretch].IsClosed
            && _openRoadIndex.Value.Nearest(place) is { } open
            && open.Km <= road.Km + OpenRoadKm
        )
            road = open;
        if (_truckRoadIndex?.Value.Nearest(place) is { } wide && wide.Km <= Math.Min(RoadsideKm, road.Km + TruckRoadKm))
            road = wide;
        if (road.Km <= RoadsideKm)
            return new Access(NodeAt(road), road.Point, null);
        return ByTrail(place, CrossCountryFactor * road.Km)
            ?? new Access(NodeAt(road), road.Point, [road.Point, place]);
    }

    /// <summary>The main roads, with a node wherever a place has joined them.</summary>
    public StretchGraph Roads()
    {
        var stretches = _graph
            .Stretches.Index()
            .Where(entry => IsMain(entry.Item))
            .SelectMany(entry =>
                _cuts.TryGetValue(entry.Index, out var cuts)
                    ? entry.Item.Cut(cuts.Select(cut => (cut.Key, cut.Value)))
                    : [entry.Item]
            );
        return new StretchGraph([.. stretches], _nodeCount);
    }

    private StretchIndex FindTruckRoads()
    {
        var isMain = _graph.Barring(stretch => stretch.IsLightOnly).MainPart();
        return new StretchIndex(_graph.Stretches, stretch =>
            IsMain(stretch)
            && isMain[stretch.From]
            && isMain[stretch.To]
            && stretch is { AllowsStopping: true, IsClosed: false, IsLightOnly: false }
        );
    }

    private (StretchSearch, StretchIndex) FindTrails()
    {
        var search = new StretchSearch(_graph, WalkKm, WalkKm);
        search.Run(Enumerable.Range(0, _graph.NodeCount).Where(node => _isMain[node]));
        return (
            search,
            new StretchIndex(_graph.Stretches, stretch =>
                !IsMain(stretch) && !stretch.IsClosed && double.IsFinite(search.CostTo(stretch.From))
            )
        );

        static double WalkKm(Stretch stretch) => stretch.IsClosed ? double.PositiveInfinity : stretch.Km;
    }

    /// <summary>Null if the nearest trail makes a longer walk than the given one.</summary>
    private Access? ByTrail(GeoPoint place, double longestKm)
    {
        var (fromRoads, index) = _trails.Value;
        if (index.Nearest(place) is not { } spot)
            return null;
        var trail = _graph.Stretches[spot.Stretch];
        var after = Math.Min((int)spot.Position + 1, trail.Points.Length - 1);
        (int Node, GeoPoint[] Points)[] ends =
        [
            (trail.From, [spot.Point, .. trail.Points[..after].Reverse()]),
            (trail.To, [spot.Point, .. trail.Points[after..]]),
        ];
        var (node, points) = ends.MinBy(end => fromRoads.CostTo(end.Node) + Earth.Km(end.Points));
        if (fromRoads.CostTo(node) + Earth.Km(points) + (CrossCountryFactor * spot.Km) > longestKm)
            return null;

        List<GeoPoint> walk = [place, .. points];
        foreach (var step in fromRoads.PathTo(node))
        {
            var stretch = _graph.Stretches[step].LeavingFrom(node);
            walk.AddRange(stretch.Points.Skip(1));
            node = stretch.To;
        }

        walk.Reverse();
        return new Access(node, walk[0], [.. walk]);
    }

    private int NodeAt(Spot spot)
    {
        var stretch = _graph.Stretches[spot.Stretch];
        if (spot.Position <= 0)
            return stretch.From;
        if (spot.Position >= stretch.Points.Length - 1)
            return stretch.To;
        _cuts.TryAdd(spot.Stretch, []);
        if (_cuts[spot.Stretch].TryAdd(spot.Position, _nodeCount))
            _nodeCount++;
        return _cuts[spot.Stretch][spot.Position];
    }
}
