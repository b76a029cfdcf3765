using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>
/// Keeps the stretches that planning needs: those of the routes between places, and those of the detours when any one
/// of them is closed. A route is added only where the kept ones fall short of it.
/// </summary>
internal sealed class NetworkReducer
{
    private const double RouteTolerance = 1.015;
    private const double DetourTolerance = 1.08;

    // In nodes visited, for routes and again for detours.
    private const double Budget = 3e7;
    private const int LeastNodesOfASearch = 1500;

    private readonly StretchGraph _graph;
    private readonly int[] _places;
    private readonly bool[] _isPlace;
    private readonly bool[] _isKept;
    private readonly int _usedNodes;
    private readonly StretchSearch _full;
    private readonly StretchSearch _reduced;

    // By stretch: the places whose routes use it, each with how soon.
    private readonly Dictionary<int, List<(int Place, double Minutes)>> _users = [];

    private NetworkReducer(StretchGraph graph, IEnumerable<int> places, bool[] isKept)
    {
        _graph = graph;
        _places = [.. places];
        _isPlace = new bool[graph.NodeCount];
        foreach (var place in _places)
            _isPlace[place] = true;
        _isKept = isKept;
        _usedNodes = Math.Max(1, Enumerable.Range(0, graph.NodeCount).Count(node => graph.At(node).Length > 0));
        _full = StretchSearch.Driving(graph);
        _reduced = StretchSearch.Driving(graph, _isKept);
    }

    private bool ChecksEveryPair => (double)_places.Length * _usedNodes <= Budget;

    /// <returns>
    /// Unless it checked every pair, each place was checked against those near it, and some against all.
    /// </returns>
    public static (StretchGraph Reduced, bool CheckedEveryPair) Reduce(
        StretchGraph graph,
        IReadOnlySet<int> places,
        ImportProgress progress
    )
    {
        // First the roads as they are, and then as they would be once cleared.
        StretchGraph[] states = graph.Stretches.Any(stretch => stretch.IsClosed)
            ? [graph.Barring(stretch => stretch.IsClosed), graph]
            : [graph];

        // A truck needs its own way round a track, however much longer that is.
        if (graph.Stretches.Any(stretch => stretch.IsLightOnly))
            states = [.. states.Select(state => state.Barring(stretch => stretch.IsLightOnly)), .. states];
        var isKept = new bool[graph.Stretches.Length];
        var checkedEveryPair = true;
        foreach (var (index, state) in states.Index())
        {
            var part = progress.Part((double)index / states.Length, (index + 1.0) / states.Length);
            var reducer = new NetworkReducer(state, places, isKept);
            reducer.KeepRoutes(part.Part(0, 0.4));
            reducer.KeepDetours(part.Part(0.4, 1));
            checkedEveryPair = reducer.ChecksEveryPair;
        }

        return (
            new StretchGraph([.. graph.Stretches.Where((_, index) => isKept[index])], graph.NodeCount),
            checkedEveryPair
        );
    }

    private static IEnumerable<int> Spread(int[] items, double most)
    {
        var count = (int)Math.Clamp(most, 1, items.Length);
        return Enumerable.Range(0, count).Select(index => items[(int)((long)index * items.Length / count)]);
    }

    private void KeepRoutes(ImportProgress progress)
    {
        var searchedFully = Spread(_places, Budget / _usedNodes).ToHashSet();
        var nearNodes = (int)Math.Max(LeastNodesOfASearch, Budget / _places.Length);
        foreach (var (index, place) in _places.Index())
        {
            progress.Reach((double)index / _places.Length);
            Mend(place, StretchSearch.None, RouteTolerance, searchedFully.Contains(place) ? int.MaxValue : nearNodes);
            NoteUses(place);
        }

        if (ChecksEveryPair)
            return;

        // With a way to and from one place of each part, none can be stranded.
        var parts = _graph.Parts();
        var inward = new StretchSearch(_graph, stretch => stretch.MinutesBack, stretch => stretch.Minutes);
        foreach (var part in _places.GroupBy(place => parts[place]).Where(part => part.Count() > 1))
        {
            foreach (var search in new[] { inward, _full })
            {
                search.Run([part.First()]);
                foreach (var stretch in part.SelectMany(search.PathTo))
                    _isKept[stretch] = true;
            }
        }
    }

    private void NoteUses(int place)
    {
        var noted = new HashSet<int>();
        foreach (var target in _full.Settled.Where(node => _isPlace[node]))
        {
            foreach (var stretch in _full.PathTo(target).TakeWhile(noted.Add))
            {
                _users.TryAdd(stretch, []);
                _users[stretch].Add((place, _full.CostTo(_graph.Stretches[stretch].From)));
            }
        }
    }

    private void KeepDetours(ImportProgress progress)
    {
        int[] closures = [.. _users.Keys.Where(stretch => _isKept[stretch]).Order()];
        var nodesForEach = Budget / Math.Max(1, closures.Length);
        var mostNodes = (int)Math.Min(_usedNodes, Math.Max(LeastNodesOfASearch, nodesForEach / 2));
        foreach (var (index, closed) in closures.Index())
        {
            progress.Reach((double)index / closures.Length);
            var nearestFirst = _users[closed].OrderBy(user => user.Minutes).Select(user => user.Place).ToArray();
            foreach (var place in Spread(nearestFirst, Math.Max(2, nodesForEach / mostNodes)))
                Mend(place, closed, DetourTolerance, mostNodes);
        }
    }

    private void Mend(int place, int closed, double tolerance, int mostNodes)
    {
        _full.Run([place], closed, mostNodes);
        int[] targets = [.. _full.Settled.Where(node => _isPlace[node])];
        _reduced.Run([place], closed, highestCost: tolerance * _full.CostTo(targets[^1]));
        foreach (var target in targets.Where(target => _reduced.CostTo(target) > tolerance * _full.CostTo(target)))
        {
            foreach (var stretch in _full.PathTo(target))
                _isKept[stretch] = true;
        }
    }
}
