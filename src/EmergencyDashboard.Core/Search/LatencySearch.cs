using EmergencyDashboard.Core.Chance;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Anneals a <see cref="LatencyProblem"/> several times over, and keeps the best routes with the least overload.
/// </summary>
internal sealed class LatencySearch : IAnnealed
{
    private const int ChangesBetweenPrices = 20;
    private const double PriceStep = 1.05;
    private const double PriceStepUntilFit = 1.3;

    private static readonly Annealing FromNothing = new(FirstHeat: 0.7, LastHeat: 0.02);
    private static readonly Annealing FromTheBest = new(FirstHeat: 0.08, LastHeat: 0.002);

    private readonly RuinAndRebuild _current;
    private readonly double _usualPrice;
    private (double Overload, double Cost) _best = (double.PositiveInfinity, 0);
    private int[][] _bestRoutes = [];
    private int _changes;
    private int _overloadedChanges;

    private LatencySearch(LatencyProblem problem, double typicalLoss, SeededRandom random)
    {
        _usualPrice = typicalLoss / problem.People.Average();
        _current = new RuinAndRebuild(problem, random) { OverloadPrice = _usualPrice };
    }

    public long Work => _current.Work;

    /// <summary>By vehicle: its stops in order.</summary>
    public static int[][] Solve(
        LatencyProblem problem,
        long work,
        int starts,
        SeededRandom random,
        CancellationToken cancellation
    )
    {
        var typicalLoss = TypicalLoss(problem);
        var search = new LatencySearch(problem, typicalLoss, random);
        for (var start = 0; start < starts; start++)
        {
            search._current.StartFrom([]);
            search.KeepIfBest();
            FromNothing.Run(search, typicalLoss, 9 * work / 10 / starts, random, cancellation);
        }

        search._current.StartFrom(search._bestRoutes);
        FromTheBest.Run(search, typicalLoss, work / 10, random, cancellation);
        return search._bestRoutes;
    }

    public void TryChange(double allowedLoss)
    {
        if (_current.Try(allowedLoss))
            KeepIfBest();
        _overloadedChanges += Array.Exists(_current.Routes, route => route.Overload() > 0) ? 1 : 0;
        if (++_changes % ChangesBetweenPrices != 0)
            return;

        // The price is right when the routes are overloaded about half of the time.
        var rise = _best.Overload > 0 ? PriceStepUntilFit : PriceStep;
        var step = 2 * _overloadedChanges > ChangesBetweenPrices ? rise : 1 / PriceStep;
        _current.OverloadPrice = Math.Clamp(step * _current.OverloadPrice, _usualPrice / 100, _usualPrice * 1e4);
        _overloadedChanges = 0;
    }

    /// <summary>What it costs to delay half a route by the way to a near neighbour.</summary>
    private static double TypicalLoss(LatencyProblem problem)
    {
        var legs = problem.Neighbours.Select((others, stop) => problem.Hours[others[1]][stop]).Order();
        var weightBehind = problem.Weights.Sum() / problem.Vehicles.Length / 2;
        return Math.Max(1e-12, legs.ElementAt(problem.StopCount / 2) * weightBehind);
    }

    private void KeepIfBest()
    {
        var routes = _current.Routes;
        var totals = (Math.Round(routes.Sum(route => route.Overload()), 6), routes.Sum(route => route.Cost));
        if (totals.CompareTo(_best) >= 0)
            return;
        _best = totals;
        _bestRoutes = [.. routes.Select(route => route.Stops.ToArray())];
    }
}
