using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.Links;

/// <summary>
/// Finds the roads that a table of fastest routes implies.
/// From the shortest up, a route is dropped if those already kept give nearly its time in each direction.
/// </summary>
internal sealed class RouteReducer
{
    public const double Tolerance = 0.1;

    private readonly Dictionary<string, int> _nodes;
    private readonly List<(int To, double Minutes)>[] _arcs;

    // The last times found from each node. Keeping more roads only shortens them, so they stay upper bounds.
    private readonly double[]?[] _known;

    private RouteReducer(IEnumerable<Link> links)
    {
        _nodes = links
            .SelectMany(link => new[] { link.From, link.To })
            .Distinct()
            .Index()
            .ToDictionary(node => node.Item, node => node.Index);
        _arcs = [.. _nodes.Select(_ => new List<(int, double)>())];
        _known = new double[_nodes.Count][];
    }

    /// <summary>Closed roads and trails are kept, and stand in for no other.</summary>
    public static LinkRow[] Reduce(LinkRow[] rows)
    {
        var reducer = new RouteReducer(rows.Select(row => row.Link));
        var isKept = new bool[rows.Length];
        foreach (
            var (index, row) in rows.Index()
                .OrderBy(row => row.Item.Link.Minutes + (row.Item.Link.MinutesBack ?? row.Item.Link.Minutes))
        )
            isKept[index] = row.IsClosed || row.Link.IsFootOnly || reducer.KeepIfNeeded(row.Link);
        return [.. rows.Where((_, index) => isKept[index])];
    }

    private bool KeepIfNeeded(Link link)
    {
        var from = _nodes[link.From];
        var to = _nodes[link.To];
        var back = link.MinutesBack ?? link.Minutes;
        if (IsMatched(from, to, link.Minutes) && (link.IsOneWay || IsMatched(to, from, back)))
            return false;
        _arcs[from].Add((to, link.Minutes));
        if (!link.IsOneWay)
            _arcs[to].Add((from, back));
        return true;
    }

    private bool IsMatched(int from, int to, double minutes)
    {
        var limit = minutes * (1 + Tolerance);
        if (_known[from]?[to] <= limit)
            return true;
        var times = TimesFrom(from);
        _known[from] = times;
        return times[to] <= limit;
    }

    private double[] TimesFrom(int start)
    {
        var times = Enumerable.Repeat(double.PositiveInfinity, _arcs.Length).ToArray();
        times[start] = 0;
        var queue = new PriorityQueue<int, double>([(start, 0)]);
        while (queue.TryDequeue(out var node, out var time))
        {
            if (time > times[node])
                continue;
            foreach (var (next, minutes) in _arcs[node])
            {
                if (time + minutes >= times[next])
                    continue;
                times[next] = time + minutes;
                queue.Enqueue(next, times[next]);
            }
        }

        return times;
    }
}
