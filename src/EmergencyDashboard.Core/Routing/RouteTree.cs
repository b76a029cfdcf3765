namespace EmergencyDashboard.Core.Routing;

/// <param name="ExpectedHours">Driving time with an allowance for blockages.</param>
/// <param name="PassChance">The chance that every link of the route is open.</param>
internal readonly record struct RouteSummary(double Hours, double ExpectedHours, double PassChance, int LinkCount)
{
    private const double Rounding = 1e-12;

    public double Risk => 1 - PassChance;

    public RouteSummary Then(in RouteSummary next) =>
        new(
            Hours + next.Hours,
            ExpectedHours + next.ExpectedHours,
            PassChance * next.PassChance,
            LinkCount + next.LinkCount
        );

    public bool IsAtLeastAsGoodAs(in RouteSummary other) =>
        Hours <= other.Hours + Rounding && PassChance >= other.PassChance - Rounding;
}

/// <summary>The cheapest route from one zone to every other (Dijkstra), in buffers that are used again.</summary>
internal sealed class RouteTree(LinkNetwork network)
{
    private readonly double[] _cost = new double[network.ZoneCount];
    private readonly Exit[] _lastExit = new Exit[network.ZoneCount];
    private readonly int[] _frontier = new int[network.ZoneCount];
    private readonly RouteSummary[] _routes = new RouteSummary[network.ZoneCount];

    public ref readonly RouteSummary this[int zone] => ref _routes[zone];

    public bool Reaches(int zone) => _cost[zone] < double.PositiveInfinity;

    public ReadOnlySpan<double> Costs => _cost;

    public void Grow(int origin, ReadOnlySpan<double> arcCosts, ReadOnlySpan<double> linkRisks)
    {
        Span<double> cost = _cost;
        Span<int> frontier = _frontier;
        cost.Fill(double.PositiveInfinity);
        cost[origin] = 0;
        frontier[0] = origin;
        var waiting = 1;
        while (waiting > 0)
        {
            // A road network's frontier is small, so scanning it does the work of a heap.
            var nearest = 0;
            var reached = cost[frontier[0]];
            for (var i = 1; i < waiting; i++)
            {
                if (cost[frontier[i]] < reached)
                {
                    nearest = i;
                    reached = cost[frontier[i]];
                }
            }

            var zone = frontier[nearest];
            frontier[nearest] = frontier[--waiting];
            _routes[zone] = zone == origin ? new RouteSummary(0, 0, 1, 0) : Extend(zone, linkRisks);
            foreach (var (arc, to) in network.Exits(zone))
            {
                var through = reached + arcCosts[arc];
                if (through >= cost[to])
                    continue;
                if (cost[to] == double.PositiveInfinity)
                    frontier[waiting++] = to;
                cost[to] = through;
                _lastExit[to] = new Exit(arc, to);
            }
        }
    }

    /// <summary>The links to drive, in order.</summary>
    public int[] LinksTo(int zone)
    {
        var links = new int[_routes[zone].LinkCount];
        for (var i = links.Length - 1; i >= 0; i--)
        {
            links[i] = _lastExit[zone].Link;
            zone = network[links[i]].OtherEnd(zone);
        }

        return links;
    }

    private RouteSummary Extend(int zone, ReadOnlySpan<double> linkRisks)
    {
        var exit = _lastExit[zone];
        ref readonly var before = ref _routes[network[exit.Link].OtherEnd(zone)];
        var hours = network.ArcHours(exit.Arc);
        var risk = linkRisks[exit.Link];
        return new RouteSummary(
            before.Hours + hours,
            before.ExpectedHours + LinkKnowledge.ExpectedHours(hours, risk),
            before.PassChance * (1 - risk),
            before.LinkCount + 1
        );
    }
}
