namespace EmergencyDashboard.Core.Routing;

/// <param name="Hours">In kilometres for a flight, which the team's pace turns into hours.</param>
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

/// <summary>
/// The cheapest routes from one zone (Dijkstra), in buffers that are used again.
/// It grows only as far as it is asked, so the costs that it was given must not change meanwhile.
/// </summary>
internal sealed class RouteTree(LinkNetwork network)
{
    private readonly double[] _cost = new double[network.ZoneCount];
    private readonly Exit[] _lastExit = new Exit[network.ZoneCount];
    private readonly RouteSummary[] _routes = new RouteSummary[network.ZoneCount];

    private readonly bool[] _isSettled = new bool[network.ZoneCount];
    private readonly int[] _settled = new int[network.ZoneCount];
    private readonly Frontier _frontier = new(network.ZoneCount);
    private ReadOnlyMemory<double> _arcCosts;
    private ReadOnlyMemory<double> _linkRisks;
    private int _settledCount;
    private int _origin;
    private bool _isOfFlights;

    public ReadOnlySpan<double> Costs
    {
        get
        {
            GrowTo(-1);
            return _cost;
        }
    }

    public ref readonly RouteSummary this[int zone]
    {
        get
        {
            if (!_isSettled[zone])
                GrowTo(zone);
            return ref _routes[zone];
        }
    }

    public bool Reaches(int zone)
    {
        if (_cost[zone] == double.PositiveInfinity)
            GrowTo(zone);
        return _cost[zone] < double.PositiveInfinity;
    }

    /// <summary>On the ground, the zones that it reaches come from the nearest. Null after the last.</summary>
    public int? ZoneAt(int rank)
    {
        GrowTo(-1, mostSettled: rank + 1);
        return rank < _settledCount ? _settled[rank] : null;
    }

    public void Grow(int origin, ReadOnlyMemory<double> arcCosts, ReadOnlyMemory<double> linkRisks)
    {
        _cost.AsSpan().Fill(double.PositiveInfinity);
        _isSettled.AsSpan().Clear();
        _settledCount = 0;
        _arcCosts = arcCosts;
        _linkRisks = linkRisks;
        _origin = origin;
        _cost[origin] = 0;
        _frontier.StartAt(origin);
    }

    /// <param name="km">The straight line to each zone.</param>
    public void Fly(int origin, Func<int, double> km)
    {
        _isOfFlights = true;
        _isSettled.AsSpan().Fill(true);
        _settledCount = _cost.Length;
        for (var zone = 0; zone < _cost.Length; zone++)
        {
            _cost[zone] = km(zone);
            _settled[zone] = zone;
            _routes[zone] = new RouteSummary(_cost[zone], _cost[zone], 1, zone == origin ? 0 : 1);
        }
    }

    /// <summary>The links to drive, in order. A flight has none.</summary>
    public int[] LinksTo(int zone)
    {
        var links = new int[_isOfFlights ? 0 : this[zone].LinkCount];
        for (var i = links.Length - 1; i >= 0; i--)
        {
            links[i] = _lastExit[zone].Link;
            zone = network[links[i]].OtherEnd(zone);
        }

        return links;
    }

    private void GrowTo(int target, int mostSettled = int.MaxValue)
    {
        var arcCosts = _arcCosts.Span;
        var linkRisks = _linkRisks.Span;
        while (!_frontier.IsEmpty && _settledCount < mostSettled)
        {
            var zone = _frontier.TakeNearest();
            _isSettled[zone] = true;
            _settled[_settledCount++] = zone;
            _routes[zone] = zone == _origin ? new RouteSummary(0, 0, 1, 0) : Extend(zone, linkRisks);
            foreach (var (arc, to) in network.Exits(zone))
            {
                var through = _cost[zone] + arcCosts[arc];
                if (through >= _cost[to])
                    continue;
                _frontier.Offer(to, through, isNew: _cost[to] == double.PositiveInfinity);
                _cost[to] = through;
                _lastExit[to] = new Exit(arc, to);
            }

            if (zone == target)
                return;
        }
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
