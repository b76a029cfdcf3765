using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Routing;

/// <summary>The fastest, balanced and safest routes from one zone to any other.</summary>
/// <param name="flightMap">For a team that flies: the zones, between which it goes straight.</param>
internal sealed class RouteFinder(LinkNetwork network, LinkKnowledge knowledge, ImmutableArray<Zone>? flightMap = null)
{
    public const int MostRoutes = 3;

    private readonly RouteTree?[] _trees = new RouteTree?[MostRoutes];
    private readonly bool[] _grown = new bool[MostRoutes];
    private int _origin = -1;
    private int _knowledgeVersion;

    public bool IsHeavy { get; init; }

    /// <summary>Infinite where no aircraft may land.</summary>
    public static double FlightKm(ImmutableArray<Zone> zones, int from, int to) =>
        from == to || zones[to].AllowsLanding ? StraightKm(zones, from, to) : double.PositiveInfinity;

    /// <summary>Infinite if either has no coordinates.</summary>
    public static double StraightKm(ImmutableArray<Zone> zones, int from, int to) =>
        from == to ? 0
        : zones[from].Location is { } start && zones[to].Location is { } end ? Earth.Km(start, end)
        : double.PositiveInfinity;

    /// <summary>Keeps its routes if neither the origin nor what is known of the roads has changed.</summary>
    public void StartFrom(int origin)
    {
        if (origin == _origin && knowledge.Version == _knowledgeVersion)
            return;
        _origin = origin;
        _knowledgeVersion = knowledge.Version;
        _grown.AsSpan().Clear();
    }

    /// <summary>Grown on first use, since many decisions need only the fastest.</summary>
    public RouteTree Tree(RouteKind kind)
    {
        var tree = _trees[(int)kind] ??= new RouteTree(network);
        if (_grown[(int)kind])
            return tree;
        if (flightMap is { } zones)
            Fly(tree, zones);
        else
            tree.Grow(_origin, knowledge.Costs(kind, IsHeavy), knowledge.Risks);
        _grown[(int)kind] = true;
        return tree;
    }

    /// <summary>
    /// The route of a kind to a zone, by way of the origin of <paramref name="onward"/> if there is one.
    /// </summary>
    public RouteSummary Route(RouteKind kind, int zone, RouteFinder? onward = null) =>
        onward is null ? Tree(kind)[zone] : Tree(kind)[onward._origin].Then(onward.Tree(kind)[zone]);

    /// <summary>
    /// Writes the routes worth offering, fastest first, and returns their number.
    /// None is both slower and no safer than another.
    /// </summary>
    public int RoutesTo(int zone, Span<RouteKind> routes, RouteFinder? onward = null)
    {
        var isReached = onward is null
            ? Tree(RouteKind.Fastest).Reaches(zone)
            : Tree(RouteKind.Fastest).Reaches(onward._origin) && onward.Tree(RouteKind.Fastest).Reaches(zone);
        if (!isReached)
            return 0;
        var count = 0;
        routes[count++] = RouteKind.Fastest;
        if (routes.Length == 1)
            return count;
        var fastest = Route(RouteKind.Fastest, zone, onward);
        if (fastest.PassChance == 1)
            return count;
        var safest = Route(RouteKind.Safest, zone, onward);
        if (fastest.IsAtLeastAsGoodAs(safest))
            return count;
        var balanced = Route(RouteKind.Balanced, zone, onward);
        if (!fastest.IsAtLeastAsGoodAs(balanced) && !safest.IsAtLeastAsGoodAs(balanced))
            routes[count++] = RouteKind.Balanced;
        routes[count++] = RouteKind.Safest;
        return count;
    }

    private void Fly(RouteTree tree, ImmutableArray<Zone> zones) =>
        tree.Fly(_origin, zone => FlightKm(zones, _origin, zone));
}
