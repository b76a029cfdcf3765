using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Chance;

namespace EmergencyDashboard.Core.Search.Latency;

/// <summary>
/// Takes out strings of stops around one place, and puts each back where it costs least.
/// It follows the string removal of Christiaens and Vanden Berghe (2020).
/// </summary>
internal sealed class RuinAndRebuild(LatencySolution solution, SeededRandom random)
{
    private const int MostRoutes = 4;
    private const int LongestString = 8;

    private readonly List<int> _removed = [];
    private readonly List<int> _touched = [];
    private readonly List<int>[] _originals = [.. solution.Routes.Select(_ => new List<int>())];
    private double _costBefore;

    public void BuildFromNothing()
    {
        solution.Load([.. solution.Routes.Select(_ => Array.Empty<int>())]);
        _removed.AddRange(Enumerable.Range(0, solution.Problem.StopCount));
        Rebuild();
        Finish(isKept: true);
    }

    public bool Try(double allowance)
    {
        Ruin();
        Rebuild();
        var cost = 0.0;
        foreach (var route in _touched)
            cost += solution.PricedCost(solution.Routes[route]);
        var isKept = cost - _costBefore < allowance;
        Finish(isKept);
        return isKept;
    }

    private void Ruin()
    {
        var seed = random.Next(solution.Problem.StopCount);
        var routes = 1 + random.Next(Math.Min(MostRoutes, solution.Routes.Length));
        RemoveStringAt(seed);
        foreach (var stop in solution.Problem.Neighbours[seed])
        {
            if (_touched.Count >= routes)
                break;
            if (!_touched.Contains(solution.Find(stop).Route))
                RemoveStringAt(stop);
        }
    }

    private void RemoveStringAt(int stop)
    {
        var (route, position) = solution.Find(stop);
        Touch(route);
        var stops = CollectionsMarshal.AsSpan(_originals[route]);
        var length = 1 + random.Next(Math.Min(LongestString, stops.Length));
        var start = Math.Clamp(position - random.Next(length), 0, stops.Length - length);
        _removed.AddRange(stops.Slice(start, length));
        solution.Routes[route].Set([.. stops[..start], .. stops[(start + length)..]]);
    }

    private void Rebuild()
    {
        var stops = CollectionsMarshal.AsSpan(_removed);
        for (var index = stops.Length - 1; index > 0; index--)
        {
            var other = random.Next(index + 1);
            (stops[index], stops[other]) = (stops[other], stops[index]);
        }

        // Large loads are the hardest to fit in.
        if (random.Next(3) == 0)
            stops.Sort((first, second) => solution.Problem.Loads[second].CompareTo(solution.Problem.Loads[first]));
        foreach (var stop in stops)
        {
            var (route, position) = Cheapest(stop);
            Touch(route);
            solution.Routes[route].Insert(position, stop);
            solution.Work += 10 + solution.Routes[route].Count - position;
        }
    }

    private (int Route, int Position) Cheapest(int stop)
    {
        var best = (0, 0);
        var least = double.PositiveInfinity;
        for (var index = 0; index < solution.Routes.Length; index++)
        {
            var route = solution.Routes[index];
            var overload =
                LatencySolution.Overload(route, route.Load + solution.Problem.Loads[stop])
                - LatencySolution.Overload(route, route.Load);
            var price = solution.OverloadPrice * overload;
            solution.Work += price < least ? route.Count + 1 : 1;
            for (var position = 0; position <= route.Count && price < least; position++)
            {
                var cost = price + route.InsertionCost(position, stop);
                if (cost >= least)
                    continue;
                best = (index, position);
                least = cost;
            }
        }

        return best;
    }

    private void Touch(int route)
    {
        if (_touched.Contains(route))
            return;
        _touched.Add(route);
        _originals[route].Clear();
        _originals[route].AddRange(solution.Routes[route].Span);
        _costBefore += solution.PricedCost(solution.Routes[route]);
    }

    private void Finish(bool isKept)
    {
        foreach (var route in _touched)
        {
            if (isKept)
                solution.Index(route);
            else
                solution.Set(route, CollectionsMarshal.AsSpan(_originals[route]));
        }

        _touched.Clear();
        _removed.Clear();
        _costBefore = 0;
    }
}
