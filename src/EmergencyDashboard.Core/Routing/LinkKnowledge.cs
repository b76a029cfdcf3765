namespace EmergencyDashboard.Core.Routing;

internal enum LinkState : byte
{
    Unknown,
    Open,
    Closed,
}

/// <summary>The three aims by which routes are chosen (the paper's z).</summary>
internal enum RouteKind : byte
{
    Fastest,
    Balanced,
    Safest,
}

/// <summary>What headquarters has heard of each link, and what that makes the link cost under each aim.</summary>
internal sealed class LinkKnowledge
{
    // A blockage is planned to cost the link's time twice: out to the middle and back, then as much again in detour.
    private const double BlockageCost = 2;
    private const double TieBreak = 1e-9;

    private readonly LinkNetwork _network;
    private readonly LinkState[] _states;
    private readonly double[] _risks;

    // One block of arc costs for each RouteKind, kept up to date because every decision reads all of them.
    private readonly double[] _costs;

    public LinkKnowledge(LinkNetwork network)
    {
        _network = network;
        _states = new LinkState[network.LinkCount];
        _risks = new double[network.LinkCount];
        _costs = new double[3 * ArcCount];
        for (var link = 0; link < network.LinkCount; link++)
            Set(link, LinkState.Unknown);
    }

    public LinkKnowledge(LinkKnowledge other)
    {
        _network = other._network;
        _states = [.. other._states];
        _risks = [.. other._risks];
        ClosedCount = other.ClosedCount;
        _costs = [.. other._costs];
    }

    public ReadOnlyMemory<double> Risks => _risks;

    /// <summary>Goes up whenever a link's state changes.</summary>
    public int Version { get; private set; }

    public int ClosedCount { get; private set; }

    /// <summary>Goes up whenever a closed link is learned to be open.</summary>
    public int Reopenings { get; private set; }

    private int ArcCount => 2 * _states.Length;

    public LinkState this[int link] => _states[link];

    public static double ExpectedHours(double hours, double risk) => hours * (1 + (BlockageCost * risk));

    public ReadOnlyMemory<double> Costs(RouteKind kind) => _costs.AsMemory((int)kind * ArcCount, ArcCount);

    /// <summary>Returns whether that is news. It is none that an unchecked link is open.</summary>
    public bool Learn(int link, bool isClosed)
    {
        var state = isClosed ? LinkState.Closed : LinkState.Open;
        if (state == _states[link])
            return false;
        var wasClosed = _states[link] == LinkState.Closed;
        Version++;
        Reopenings += wasClosed ? 1 : 0;
        ClosedCount += (isClosed ? 1 : 0) - (wasClosed ? 1 : 0);
        Set(link, state);
        return isClosed != wasClosed;
    }

    private void Set(int link, LinkState state)
    {
        var networkLink = _network[link];
        var risk = state switch
        {
            LinkState.Open => 0,
            LinkState.Closed => 1,
            _ => networkLink.FailureProbability,
        };

        // Hazards add up along a route as the chances of getting through multiply.
        var hazard = state == LinkState.Unknown ? -Math.Log(Math.Max(1 - risk, 1e-12)) : 0;
        _states[link] = state;
        _risks[link] = risk;
        for (var arc = 2 * link; arc <= (2 * link) + 1; arc++)
        {
            var hours = state == LinkState.Closed ? double.PositiveInfinity : _network.ArcHours(arc);
            _costs[arc] = hours + (TieBreak * hazard);
            _costs[ArcCount + arc] = ExpectedHours(hours, risk);
            _costs[(2 * ArcCount) + arc] = hazard + (TieBreak * hours);
        }
    }

    public bool AnyClosed(ReadOnlySpan<int> links)
    {
        foreach (var link in links)
        {
            if (_states[link] == LinkState.Closed)
                return true;
        }

        return false;
    }
}
