namespace EmergencyDashboard.Core.Roads;

/// <summary>Up to three routes from a team's zone to any other, none both slower and no safer than another.</summary>
internal sealed class RouteFinder(RoadNetwork network, RoadKnowledge knowledge)
{
    public const int MostRoutes = 3;

    private readonly RouteTree[] _trees = [new(network), new(network), new(network)];
    private readonly bool[] _grown = new bool[MostRoutes];
    private int _origin;

    public void StartFrom(int origin)
    {
        _origin = origin;
        _grown.AsSpan().Clear();
    }

    /// <summary>Grown on first use, since many decisions need only the fastest.</summary>
    public RouteTree Tree(RouteKind kind)
    {
        var tree = _trees[(int)kind];
        if (!_grown[(int)kind]) tree.Grow(_origin, knowledge.Costs(kind), knowledge.Risks);
        _grown[(int)kind] = true;
        return tree;
    }

    /// <summary>Writes the routes worth offering, fastest first, and returns their number.</summary>
    public int RoutesTo(int zone, Span<RouteKind> routes)
    {
        if (!Tree(RouteKind.Fastest).Reaches(zone)) return 0;
        var count = 0;
        routes[count++] = RouteKind.Fastest;
        ref readonly var fastest = ref Tree(RouteKind.Fastest)[zone];
        if (fastest.PassChance == 1) return count;

        ref readonly var safest = ref Tree(RouteKind.Safest)[zone];
        if (fastest.IsAtLeastAsGoodAs(safest)) return count;

        ref readonly var balanced = ref Tree(RouteKind.Balanced)[zone];
        if (!fastest.IsAtLeastAsGoodAs(balanced) && !safest.IsAtLeastAsGoodAs(balanced)) routes[count++] = RouteKind.Balanced;
        routes[count++] = RouteKind.Safest;
        return count;
    }
}
