using EmergencyDashboard.Core.Chance;

namespace EmergencyDashboard.Core.Search.Latency;

/// <summary>
/// Anneals a <see cref="LatencyProblem"/> several times over, and keeps the best routes with the least overload.
/// </summary>
internal sealed class LatencyAnnealing
{
    // Temperatures are shares of what it costs to delay half a route by the way to a nearest neighbour.
    private const double FirstHeat = 0.7;
    private const double LastHeat = 0.02;
    private const int MovesForEachRuin = 60;
    private const int RuinsBetweenPrices = 20;
    private const int NearNeighbours = 16;
    private const double PriceStep = 1.05;
    private const double PriceStepUntilFit = 1.3;
    private const double WorkForEachSquaredStop = 5000;

    private readonly LatencySolution _solution;
    private readonly RuinAndRebuild _ruin;
    private readonly SeededRandom _random;
    private readonly double _scale;
    private readonly double _usualPrice;
    private (double Overload, double Cost) _best = (double.PositiveInfinity, 0);
    private int[][] _bestRoutes = [];

    public LatencyAnnealing(LatencyProblem problem, SeededRandom random)
    {
        _solution = new LatencySolution(problem);
        _ruin = new RuinAndRebuild(_solution, random);
        _random = random;
        var legs = problem
            .Neighbours.Select((others, stop) => problem.Hours[others[Math.Min(1, others.Length - 1)]][stop])
            .Order();
        var weightBehind = problem.Weights.Sum() / problem.Vehicles.Length / 2;
        _scale = Math.Max(1e-12, legs.ElementAt(problem.StopCount / 2) * weightBehind);
        _usualPrice = _scale / problem.Loads.Average();
        _solution.OverloadPrice = _usualPrice;
    }

    public int[][] Solve(long work, CancellationToken cancellation)
    {
        var stops = _solution.Problem.StopCount;
        var coolings = (int)Math.Clamp(work / (WorkForEachSquaredStop * stops * stops), 1, 16);
        for (var cooling = 0; cooling < coolings; cooling++)
        {
            _ruin.BuildFromNothing();
            KeepIfBest();
            Cool(FirstHeat, LastHeat, 0.9 * work / coolings, cancellation);
        }

        _solution.Load(_bestRoutes);
        Cool(4 * LastHeat, LastHeat / 10, 0.1 * work, cancellation);
        return _bestRoutes;
    }

    private void Cool(double firstHeat, double lastHeat, double work, CancellationToken cancellation)
    {
        var start = _solution.Work;
        while (_solution.Work - start < work)
        {
            cancellation.ThrowIfCancellationRequested();
            var temperature = _scale * firstHeat * Math.Pow(lastHeat / firstHeat, (_solution.Work - start) / work);
            var overloaded = 0;
            for (var round = 0; round < RuinsBetweenPrices; round++)
            {
                for (var move = 0; move <= MovesForEachRuin; move++)
                {
                    var allowance = -temperature * Math.Log(_random.NextDouble());
                    if (move == 0 ? _ruin.Try(allowance) : TryMove(allowance))
                        KeepIfBest();
                }

                overloaded += _solution.Totals().Overload > 0 ? 1 : 0;
            }

            // The price is right when the routes are overloaded about half of the time.
            var rise = _best.Overload > 0 ? PriceStepUntilFit : PriceStep;
            var step = 2 * overloaded > RuinsBetweenPrices ? rise : 1 / PriceStep;
            _solution.OverloadPrice = Math.Clamp(step * _solution.OverloadPrice, _usualPrice / 100, _usualPrice * 1e4);
        }
    }

    /// <summary>Each move brings a stop next to one of its neighbours, or to an end of a route.</summary>
    private bool TryMove(double allowance)
    {
        var stop = _random.Next(_solution.Problem.StopCount);
        var (own, position) = _solution.Find(stop);
        var (route, gap) = GapFor(stop);
        var rest = _solution.Routes[own].Count - position;
        var theirs = _solution.Routes[route].Count - gap;
        return _random.Next(8) switch
        {
            < 3 => Relocation.Try(_solution, RunFrom(own, position, rest), route, gap, allowance),
            < 5 => Exchange.Try(_solution, RunFrom(own, position, rest), RunFrom(route, gap, theirs), allowance),
            _ when own != route => Exchange.Try(
                _solution,
                new(own, position, position + rest),
                new(route, gap, gap + theirs),
                allowance
            ),
            _ => gap <= position
                ? Reversal.Try(_solution, own, gap, position + 1, allowance)
                : Reversal.Try(_solution, own, position + _random.Next(2), gap, allowance),
        };
    }

    private (int Route, int Gap) GapFor(int stop)
    {
        if (_random.Next(10) == 0)
        {
            var any = _random.Next(_solution.Routes.Length);
            return (any, _random.Next(2) * _solution.Routes[any].Count);
        }

        var neighbours = _solution.Problem.Neighbours[stop];
        var reach = Math.Min(NearNeighbours, neighbours.Length);
        var (route, position) = _solution.Find(neighbours[_random.Next(1 + _random.Next(reach))]);
        return (route, position + (_random.Next(3) > 0 ? 1 : 0));
    }

    private Run RunFrom(int route, int position, int most)
    {
        var length = Math.Min(most, 1 + _random.Next(_random.Next(3) == 0 ? Math.Max(1, most) : 3));
        return new Run(route, position, position + length, IsReversed: _random.Next(3) == 0);
    }

    private void KeepIfBest()
    {
        var (cost, overload) = _solution.Totals();
        if ((Math.Round(overload, 6), cost).CompareTo(_best) >= 0)
            return;
        _best = (Math.Round(overload, 6), cost);
        _bestRoutes = _solution.Snapshot();
    }
}
