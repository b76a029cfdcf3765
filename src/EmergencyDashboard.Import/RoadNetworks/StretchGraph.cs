namespace EmergencyDashboard.Import.RoadNetworks;

internal sealed class StretchGraph
{
    // The stretches at node n are _incident[_starts[n].._starts[n + 1]].
    private readonly int[] _starts;
    private readonly int[] _incident;

    public StretchGraph(Stretch[] stretches, int nodeCount)
    {
        Stretches = stretches;
        _starts = new int[nodeCount + 1];
        _incident = new int[2 * stretches.Length];
        foreach (var stretch in stretches)
        {
            _starts[stretch.From + 1]++;
            _starts[stretch.To + 1]++;
        }

        for (var node = 0; node < nodeCount; node++)
            _starts[node + 1] += _starts[node];
        var next = _starts[..^1];
        foreach (var (index, stretch) in stretches.Index())
        {
            _incident[next[stretch.From]++] = index;
            _incident[next[stretch.To]++] = index;
        }
    }

    public Stretch[] Stretches { get; }
    public int NodeCount => _starts.Length - 1;

    public ReadOnlySpan<int> At(int node) => _incident.AsSpan(_starts[node].._starts[node + 1]);

    /// <summary>
    /// Without dead ends, loops and nodes along a chain, none of which changes a time between kept nodes.
    /// </summary>
    public StretchGraph Contracted(IReadOnlySet<int> kept)
    {
        var graph = this;
        while (true)
        {
            var smaller = graph.WithoutDeadEnds(kept).WithoutChains(kept);
            if (smaller.Stretches.Length == graph.Stretches.Length)
                return smaller;
            graph = smaller;
        }
    }

    /// <summary>The nodes of the longest part in which a vehicle can drive from anywhere to anywhere.</summary>
    public bool[] MainPart()
    {
        var parts = Parts();
        var km = new double[NodeCount + 1];
        foreach (
            var stretch in Stretches.Where(stretch => stretch.IsDrivable && parts[stretch.From] == parts[stretch.To])
        )
            km[parts[stretch.From]] += stretch.Km;
        var main = km.Index().MaxBy(part => part.Item).Index;
        return Array.ConvertAll(parts, part => part == main);
    }

    /// <summary>
    /// For each node, a number from 1 that it shares with those that a vehicle can reach and return from.
    /// </summary>
    public int[] Parts()
    {
        // Kosaraju's method: a search against the traffic, in the reverse order of finishing one with it.
        var parts = new int[NodeCount];
        var count = 0;
        foreach (var node in Enumerable.Reverse(FinishingOrder()).Where(node => parts[node] == 0))
            MarkWhatLeadsTo(node, parts, ++count);
        return parts;
    }

    /// <summary>The same stretches, with no way for vehicles over some.</summary>
    public StretchGraph Barring(Func<Stretch, bool> isBarred) =>
        new([.. Stretches.Select(stretch => isBarred(stretch) ? stretch.WithoutVehicles() : stretch)], NodeCount);

    private List<int> FinishingOrder()
    {
        List<int> order = [];
        var isSeen = new bool[NodeCount];
        var path = new Stack<(int Node, int Next)>();
        for (var root = 0; root < NodeCount; root++)
        {
            Visit(root);
            while (path.TryPop(out var step))
            {
                if (step.Next == At(step.Node).Length)
                {
                    order.Add(step.Node);
                    continue;
                }

                path.Push((step.Node, step.Next + 1));
                var stretch = Stretches[At(step.Node)[step.Next]];
                if (double.IsFinite(stretch.From == step.Node ? stretch.Minutes : stretch.MinutesBack))
                    Visit(stretch.OtherEnd(step.Node));
            }
        }

        return order;

        void Visit(int node)
        {
            if (!isSeen[node])
                path.Push((node, 0));
            isSeen[node] = true;
        }
    }

    private void MarkWhatLeadsTo(int root, int[] parts, int part)
    {
        var unexplored = new Stack<int>([root]);
        parts[root] = part;
        while (unexplored.TryPop(out var node))
        {
            foreach (var index in At(node))
            {
                var stretch = Stretches[index];
                var other = stretch.OtherEnd(node);
                if (parts[other] != 0 || !double.IsFinite(stretch.To == node ? stretch.Minutes : stretch.MinutesBack))
                    continue;
                parts[other] = part;
                unexplored.Push(other);
            }
        }
    }

    private StretchGraph WithoutDeadEnds(IReadOnlySet<int> kept)
    {
        var isGone = Array.ConvertAll(Stretches, stretch => stretch.From == stretch.To);
        var toCheck = new Stack<int>(Enumerable.Range(0, NodeCount).Where(node => At(node).Length > 0));
        while (toCheck.TryPop(out var node))
        {
            if (kept.Contains(node) || OnlyStretchLeft(node, isGone) is not { } last)
                continue;
            isGone[last] = true;
            toCheck.Push(Stretches[last].OtherEnd(node));
        }

        return new StretchGraph([.. Stretches.Where((_, index) => !isGone[index])], NodeCount);
    }

    private int? OnlyStretchLeft(int node, bool[] isGone)
    {
        int? only = null;
        foreach (var index in At(node))
        {
            if (isGone[index])
                continue;
            if (only is not null)
                return null;
            only = index;
        }

        return only;
    }

    private StretchGraph WithoutChains(IReadOnlySet<int> kept)
    {
        List<Stretch> joined = [];
        var isUsed = new bool[Stretches.Length];
        foreach (var start in Enumerable.Range(0, NodeCount).Where(IsEnd))
        {
            foreach (var first in At(start))
            {
                if (!isUsed[first])
                    joined.Add(Follow(start, first));
            }
        }

        return new StretchGraph([.. joined.Where(stretch => stretch.IsDrivable)], NodeCount);

        bool IsEnd(int node) => At(node).Length != 2 || kept.Contains(node);

        Stretch Follow(int node, int index)
        {
            List<Stretch> chain = [];
            while (true)
            {
                isUsed[index] = true;
                chain.Add(Stretches[index].LeavingFrom(node));
                node = chain[^1].To;
                if (IsEnd(node))
                    return chain.Count == 1 ? chain[0] : Stretch.Joined(chain);
                index = At(node)[0] == index ? At(node)[1] : At(node)[0];
            }
        }
    }
}
