using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Shares out limited stock in the order in which teams claim it, and cuts the deliveries that come too late for it.
/// </summary>
internal sealed class StockModel(PlanningProblem problem, TourModel tours)
{
    private readonly int[] _next = new int[problem.Teams.Length];
    private readonly double[] _left = new double[problem.PointStock.Length];
    private readonly double[] _cargo = new double[problem.Teams.Length];

    // Null when it does not matter where the stock is. Otherwise by target, the point that serves the fewest first.
    private readonly int[][]? _points =
        !problem.HasTrucks && problem.Region.SupplyPoints.All(point => point.Serves is null)
            ? null
            :
            [
                .. problem.Targets.Select(target =>
                    problem
                        .Region.PointsServing(target.Zone)
                        .ToArray()
                        .OrderBy(point => problem.Region.SupplyPoints[point].Serves?.Length ?? int.MaxValue)
                        .ToArray()
                ),
            ];

    public bool MayRunShort(in Totals wanted) =>
        _points is not null || wanted.Used + (3 * Math.Sqrt(wanted.UsedVariance)) > problem.Stock;

    /// <summary>
    /// What one person's supplies are worth at the first stop that they no longer last for; 0 if they last.
    /// </summary>
    public double Price(Tour[] all)
    {
        var left = problem.Stock;
        var stops = problem
            .Suppliers.SelectMany(team => all[team].Stops.Take(all[team].StopCount))
            .Where(stop => stop.Used > 0);
        foreach (
            var (used, worth) in stops
                .Select(stop => (stop.Used, Worth: stop.Rescued * problem.Targets[stop.Zone].Priority / stop.Used))
                .OrderByDescending(stop => stop.Worth)
        )
        {
            left -= used;
            if (left < 0)
                return worth;
        }

        return 0;
    }

    /// <summary>What the suppliers' tours add up to after the cuts.</summary>
    public Totals Share(Tour[] all, in Totals wanted)
    {
        // The limits of single points are widened by the doubt in the total, which the pooled
        // limit below then takes care of.
        var widening = 1 + (2 * Math.Sqrt(wanted.UsedVariance) / Math.Max(problem.Stock, 1e-9));
        for (var point = 0; point < _left.Length; point++)
            _left[point] = problem.PointStock[point] * widening;
        foreach (var team in problem.Suppliers)
            _cargo[team] = problem.Teams[team].IsTruck ? problem.Teams[team].Load * widening : 0;
        Array.Clear(_next);

        var totals = default(Totals);
        var claimed = 0.0;
        var variance = 0.0;
        var supplied = 0.0;
        while (NextClaim(all) is >= 0 and var team)
        {
            var stop = all[team].Stops[_next[team]++];
            claimed += _points is null ? stop.Used : Draw(team, _points[stop.Zone], stop);
            variance += stop.UsedVariance;
            var before = supplied;
            supplied = Math.Max(before, ExpectedSmaller(problem.Stock, claimed, variance));
            if (supplied - before < stop.Used - 1e-9)
                Cut(ref stop, supplied - before);
            totals += tours.TotalsOf(stop);
        }

        return totals;
    }

    /// <summary>
    /// A smooth form of the expected minimum of a limit and a normal amount, exact where they
    /// are equal or the amount is certain.
    /// </summary>
    private static double ExpectedSmaller(double limit, double mean, double variance)
    {
        var gap = Math.Abs(limit - mean);
        if (variance == 0)
            return Math.Min(limit, mean);
        var spread = Math.Sqrt(variance);
        var reach = Math.Max(0, 1 - (gap / (3.2 * spread)));
        return Math.Min(limit, mean) - (0.4 * spread * reach * reach * reach * reach);
    }

    private int NextClaim(Tour[] all)
    {
        var first = -1;
        var hour = double.PositiveInfinity;
        foreach (var team in problem.Suppliers)
        {
            if (_next[team] < all[team].StopCount && all[team].Stops[_next[team]].Hour < hour)
            {
                first = team;
                hour = all[team].Stops[_next[team]].Hour;
            }
        }

        return first;
    }

    /// <summary>
    /// What a truck has on board is its own.
    /// The rest comes from the points that serve the zone and that the team can use.
    /// </summary>
    private double Draw(int team, int[] points, in Stop stop)
    {
        var isTruck = problem.Teams[team].IsTruck;
        var drawn = Math.Min(stop.Used, isTruck ? _cargo[team] : problem.Reserved[stop.Zone]);
        if (isTruck)
            _cargo[team] -= drawn;
        foreach (var point in points)
        {
            if (isTruck && problem.Region.PointZones[point] == TeamStatus.NoZone)
                continue;
            var part = Math.Min(stop.Used - drawn, _left[point]);
            _left[point] -= part;
            drawn += part;
        }

        return drawn;
    }

    private void Cut(ref Stop stop, double used)
    {
        var zone = problem.Targets[stop.Zone];
        var share = used / stop.Used;
        var useful = stop.IsBlind ? Math.Min(stop.Useful, zone.Useful(used)) : share * stop.Useful;

        // A smaller delivery ends sooner.
        stop.Rescued =
            useful <= 0 ? 0
            : stop.IsBlind && stop.WorkHours > 0
                ? useful * problem.Region.WorthAt(stop.StartHour + (share * stop.WorkHours))
            : stop.Rescued * useful / stop.Useful;
        stop.Used = used;
        stop.Useful = useful;
    }
}
