namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>
/// Dijkstra's search, which may be run again and again at a cost that depends only on what it visits.
/// </summary>
internal sealed class StretchSearch
{
    public const int None = -1;

    private readonly StretchGraph _graph;

    // By twice the stretch, plus 1 for its way back. Flat, since this is nearly all of an import's work.
    private readonly double[] _arcCosts;
    private readonly int[] _arcEnds;
    private readonly double[] _costs;
    private readonly int[] _via;
    private readonly List<int> _touched = [];
    private readonly PriorityQueue<int, double> _frontier = new();

    public StretchSearch(StretchGraph graph, Func<Stretch, double> forward, Func<Stretch, double> backward)
    {
        _graph = graph;
        _arcCosts = [.. graph.Stretches.SelectMany(stretch => new[] { forward(stretch), backward(stretch) })];
        _arcEnds = [.. graph.Stretches.SelectMany(stretch => new[] { stretch.To, stretch.From })];
        _costs = new double[graph.NodeCount];
        _via = new int[graph.NodeCount];
        Array.Fill(_costs, double.PositiveInfinity);
    }

    /// <summary>The nodes whose costs are final, nearest first.</summary>
    public List<int> Settled { get; } = [];

    /// <summary>Only these stretches are used; all if null.</summary>
    public bool[]? Allowed { get; init; }

    public static StretchSearch Driving(StretchGraph graph, bool[]? allowed = null) =>
        new(graph, stretch => stretch.Minutes, stretch => stretch.MinutesBack) { Allowed = allowed };

    public double CostTo(int node) => _costs[node];

    /// <summary>The stretches from a node back to where the search began.</summary>
    public IEnumerable<int> PathTo(int node)
    {
        while (_via[node] != None)
        {
            var stretch = _via[node];
            yield return stretch;
            node = _graph.Stretches[stretch].OtherEnd(node);
        }
    }

    public void Run(
        IEnumerable<int> sources,
        int closed = None,
        int mostNodes = int.MaxValue,
        double highestCost = double.MaxValue
    )
    {
        Reset();
        foreach (var source in sources)
            Reach(source, 0, None);
        while (Settled.Count < mostNodes && _frontier.TryDequeue(out var node, out var cost) && cost <= highestCost)
        {
            if (cost > _costs[node])
                continue;
            Settled.Add(node);
            foreach (var stretch in _graph.At(node))
            {
                var arc = _arcEnds[2 * stretch] == node ? (2 * stretch) + 1 : 2 * stretch;
                if (stretch != closed && Allowed?[stretch] != false)
                    Reach(_arcEnds[arc], cost + _arcCosts[arc], stretch);
            }
        }
    }

    private void Reset()
    {
        foreach (var node in _touched)
            _costs[node] = double.PositiveInfinity;
        _touched.Clear();
        _frontier.Clear();
        Settled.Clear();
    }

    private void Reach(int node, double cost, int via)
    {
        if (cost >= _costs[node])
            return;
        _touched.Add(node);
        _costs[node] = cost;
        _via[node] = via;
        _frontier.Enqueue(node, cost);
    }
}
