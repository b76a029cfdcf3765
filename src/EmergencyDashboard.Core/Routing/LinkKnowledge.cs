namespace EmergencyDashboard.Core.Routing;

internal enum LinkState : byte
{
    Unknown,
    Open,
    Closed,

    /// <summary>Open to light vehicles only.</summary>
    Light,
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

    // The same for heavy vehicles. Null until some link bars them.
    private double[]? _heavyCosts;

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
        _heavyCosts = other._heavyCosts?.ToArray();
    }

    public ReadOnlyMemory<double> Risks => _risks;

    /// <summary>Goes up whenever a link's state changes.</summary>
    public int Version { get; private set; }

    public int ClosedCount { get; private set; }

    /// <summary>Goes up whenever a link is learned to let more through.</summary>
    public int Reopenings { get; private set; }

    private int ArcCount => 2 * _states.Length;

    public LinkState this[int link] => _states[link];

    public static double ExpectedHours(double hours, double risk) => hours * (1 + (BlockageCost * risk));

    public ReadOnlyMemory<double> Costs(RouteKind kind, bool isHeavy = false) =>
        (isHeavy ? _heavyCosts ?? _costs : _costs).AsMemory((int)kind * ArcCount, ArcCount);

    /// <summary>Returns whether that is news. It is none that an unchecked link is open.</summary>
    public bool Learn(int link, LinkState state)
    {
        var before = _states[link];
        if (state == before)
            return false;
        Version++;
        Reopenings += before == LinkState.Closed || (before, state) is (LinkState.Light, LinkState.Open) ? 1 : 0;
        ClosedCount += (state == LinkState.Closed ? 1 : 0) - (before == LinkState.Closed ? 1 : 0);
        Set(link, state);
        return (before, state) is not (LinkState.Unknown, LinkState.Open);
    }

    private void Set(int link, LinkState state)
    {
        var networkLink = _network[link];
        var risk = state switch
        {
            LinkState.Open or LinkState.Light => 0,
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

        var barsHeavy = Bars(link, isHeavy: true) && state != LinkState.Closed;
        if (barsHeavy)
            _heavyCosts ??= [.. _costs];
        for (var arc = 2 * link; _heavyCosts is not null && arc < _costs.Length; arc += ArcCount)
        {
            _heavyCosts[arc] = barsHeavy ? double.PositiveInfinity : _costs[arc];
            _heavyCosts[arc + 1] = barsHeavy ? double.PositiveInfinity : _costs[arc + 1];
        }
    }

    public bool Bars(int link, bool isHeavy) =>
        _states[link] == LinkState.Closed
        || (isHeavy && (_states[link] == LinkState.Light || _network[link].IsLightOnly));

    public bool AnyBars(ReadOnlySpan<int> links, bool isHeavy)
    {
        foreach (var link in links)
        {
            if (Bars(link, isHeavy))
                return true;
        }

        return false;
    }
}
