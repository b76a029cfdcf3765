using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Chance;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Changes routes by taking out strings of stops around one place, and putting each back where it costs least.
/// It follows the string removal of Christiaens and Vanden Berghe (2020).
/// </summary>
internal sealed class RuinAndRebuild(LatencyProblem problem, SeededRandom random)
{
    private const int MostRoutes = 4;
    private const int LongestString = 8;

    private readonly int[] _routeOf = new int[problem.StopCount];
    private readonly List<int> _removed = [];
    private readonly List<int> _touched = [];
    private readonly List<int>[] _originals = [.. problem.Vehicles.Select(_ => new List<int>())];
    private double _costBefore;

    public LatencyRoute[] Routes { get; } = [.. problem.Vehicles.Select(vehicle => new LatencyRoute(problem, vehicle))];

    /// <summary>For each person. An overload is priced and not forbidden, so that full trucks can trade stops.</summary>
    public double OverloadPrice { get; set; }

    /// <inheritdoc cref="IAnnealed.Work"/>
    public long Work { get; private set; }

    /// <summary>Starts from these routes, and puts in the stops that they lack.</summary>
    public void StartFrom(int[][] routes)
    {
        foreach (var (index, route) in Routes.Index())
        {
            route.Set(routes.ElementAtOrDefault(index));
            Touch(index);
        }

        _removed.AddRange(Enumerable.Range(0, problem.StopCount).Except(routes.SelectMany(stops => stops)));
        Rebuild();
        Finish(isKept: true);
    }

    public bool Try(double allowedLoss)
    {
        Ruin();
        Rebuild();
        var cost = 0.0;
        foreach (var route in _touched)
            cost += PricedCost(route);
        var isKept = cost - _costBefore < allowedLoss;
        Finish(isKept);
        return isKept;
    }

    private double PricedCost(int route) => Routes[route].Cost + (OverloadPrice * Routes[route].Overload());

    private void Ruin()
    {
        var centre = random.Next(problem.StopCount);
        var routes = 1 + random.Next(Math.Min(MostRoutes, Routes.Length));
        RemoveStringAt(centre);
        foreach (var stop in problem.Neighbours[centre])
        {
            if (_touched.Count >= routes)
                break;
            if (!_touched.Contains(_routeOf[stop]))
                RemoveStringAt(stop);
        }
    }

    private void RemoveStringAt(int stop)
    {
        var route = _routeOf[stop];
        Touch(route);
        var stops = CollectionsMarshal.AsSpan(_originals[route]);
        var length = 1 + random.Next(Math.Min(LongestString, stops.Length));
        var start = Math.Clamp(stops.IndexOf(stop) - random.Next(length), 0, stops.Length - length);
        _removed.AddRange(stops.Slice(start, length));
        Routes[route].Set([.. stops[..start], .. stops[(start + length)..]]);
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
            stops.Sort((first, second) => problem.People[second].CompareTo(problem.People[first]));
        foreach (var stop in stops)
        {
            var (route, position) = Cheapest(stop);
            Touch(route);
            Routes[route].Insert(position, stop);
            Work += 10 + Routes[route].Count - position;
        }
    }

    private (int Route, int Position) Cheapest(int stop)
    {
        var best = (0, 0);
        var least = double.PositiveInfinity;
        for (var index = 0; index < Routes.Length; index++)
        {
            var route = Routes[index];
            var price = OverloadPrice * (route.Overload(problem.People[stop]) - route.Overload());
            Work += price < least ? route.Count + 1 : 1;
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
        _originals[route].AddRange(Routes[route].Stops);
        _costBefore += PricedCost(route);
    }

    private void Finish(bool isKept)
    {
        foreach (var route in _touched)
        {
            if (!isKept)
                Routes[route].Set(CollectionsMarshal.AsSpan(_originals[route]));
            foreach (var stop in Routes[route].Stops)
                _routeOf[stop] = route;
            Work += Routes[route].Count;
        }

        _touched.Clear();
        _removed.Clear();
        _costBefore = 0;
    }
}
