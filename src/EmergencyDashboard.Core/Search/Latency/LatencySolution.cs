namespace EmergencyDashboard.Core.Search.Latency;

/// <summary>A run of stops in a route, from one position up to another.</summary>
internal readonly record struct Run(int Route, int Start, int End, bool IsReversed = false);

/// <summary>
/// Routes that are being improved. An overload is priced and not forbidden, so that full trucks can trade stops.
/// </summary>
internal sealed class LatencySolution
{
    private readonly (int Route, int Position)[] _places;
    private readonly int[] _first;
    private readonly int[] _second;

    public LatencySolution(LatencyProblem problem)
    {
        Problem = problem;
        Routes = [.. problem.Vehicles.Select(vehicle => new LatencyRoute(problem, vehicle))];
        foreach (var route in Routes)
            route.Set([]);
        _places = new (int, int)[problem.StopCount];
        _first = new int[problem.StopCount];
        _second = new int[problem.StopCount];
    }

    public LatencyProblem Problem { get; }
    public LatencyRoute[] Routes { get; }
    public double OverloadPrice { get; set; }

    /// <summary>In runs priced and stops summed, so that a budget does not depend on the machine.</summary>
    public long Work { get; set; }

    public (double Cost, double Overload) Totals()
    {
        var cost = 0.0;
        var overload = 0.0;
        foreach (var route in Routes)
        {
            cost += route.Cost;
            overload += Overload(route, route.Load);
        }

        return (cost, overload);
    }

    public static double Overload(LatencyRoute route, double load) =>
        load > route.Vehicle.Capacity + 1e-7 ? load - route.Vehicle.Capacity : 0;

    public double PricedCost(LatencyRoute route) => route.Cost + (OverloadPrice * Overload(route, route.Load));

    public (int Route, int Position) Find(int stop) => _places[stop];

    public int[][] Snapshot() => [.. Routes.Select(route => route.Span.ToArray())];

    public void Load(int[][] routes)
    {
        foreach (var (route, stops) in routes.Index())
            Set(route, stops);
    }

    public void Set(int route, ReadOnlySpan<int> stops)
    {
        Routes[route].Set(stops);
        Index(route);
    }

    public void Index(int route)
    {
        var stops = Routes[route].Span;
        for (var position = 0; position < stops.Length; position++)
            _places[stops[position]] = (route, position);
        Work += stops.Length;
    }

    /// <summary>
    /// Makes a route anew from runs, if that adds less than the allowance. The first run is its own start.
    /// </summary>
    public bool TryRebuild(ReadOnlySpan<Run> runs, double allowance)
    {
        if (Change(runs) >= allowance)
            return false;
        Set(runs[0].Route, Gather(runs, _first));
        return true;
    }

    /// <summary>The same for two routes at once.</summary>
    public bool TryRebuild(ReadOnlySpan<Run> first, ReadOnlySpan<Run> second, double allowance)
    {
        if (Change(first) + Change(second) >= allowance)
            return false;
        var firstStops = Gather(first, _first);
        var secondStops = Gather(second, _second);
        Set(first[0].Route, firstStops);
        Set(second[0].Route, secondStops);
        return true;
    }

    private double Change(ReadOnlySpan<Run> runs)
    {
        var route = Routes[runs[0].Route];
        var draft = route.Before(runs[0].End);
        foreach (var run in runs[1..])
            Routes[run.Route].AddRun(ref draft, run.Start, run.End, run.IsReversed);
        Work += 2 * runs.Length;
        return draft.Cost + (OverloadPrice * Overload(route, draft.Load)) - PricedCost(route);
    }

    private Span<int> Gather(ReadOnlySpan<Run> runs, int[] buffer)
    {
        var count = 0;
        foreach (var run in runs)
        {
            var stops = buffer.AsSpan(count, run.End - run.Start);
            Routes[run.Route].Span[run.Start..run.End].CopyTo(stops);
            if (run.IsReversed)
                stops.Reverse();
            count += stops.Length;
        }

        return buffer.AsSpan(0, count);
    }
}
