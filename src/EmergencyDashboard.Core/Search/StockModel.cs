using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Shares out limited stock in the order in which teams claim it, and cuts the deliveries that come too late for it.
/// </summary>
internal sealed class StockModel(PlanningProblem problem, TourModel model)
{
    private readonly int[] _nextStop = new int[problem.Teams.Length];
    private readonly double[] _atPointPeople = new double[problem.FreeStockPeople.Length];
    private readonly double[] _withTeamPeople = new double[problem.Teams.Length];

    // Any team can have any of the stock.
    private readonly bool _isPooled =
        !problem.HasTrucks && problem.Region.SupplyPoints.All(point => point.Serves is null);

    // The point that serves the fewest zones is drawn on first.
    private readonly int[] _drawingOrder =
    [
        .. Enumerable
            .Range(0, problem.FreeStockPeople.Length)
            .OrderBy(point => problem.Region.SupplyPoints[point].Serves?.Length ?? int.MaxValue),
    ];

    public bool MayRunShort(in Totals wanted) =>
        !problem.Region.HasUnlimitedStock && (!_isPooled || wanted.SuppliedPeople > problem.TotalStockPeople);

    /// <summary>What one person's supplies are worth at the first stop that they no longer last for, or 0.</summary>
    public double Price(Tour[] tours)
    {
        var left = problem.TotalStockPeople;
        var stops = problem
            .Suppliers.SelectMany(team => tours[team].Stops.Take(tours[team].StopCount))
            .Where(stop => stop.SuppliedPeople > 0);
        foreach (var stop in stops.OrderByDescending(Worth))
        {
            left -= stop.SuppliedPeople;
            if (left < 0)
                return Worth(stop);
        }

        return 0;

        double Worth(Stop stop) => stop.RescuedPeople * problem.Targets[stop.Target].Priority / stop.SuppliedPeople;
    }

    /// <summary>What all tours add up to after the cuts.</summary>
    public Totals Share(Tour[] tours)
    {
        problem.FreeStockPeople.CopyTo(_atPointPeople, 0);
        Array.Clear(_nextStop);
        foreach (var index in problem.Suppliers)
        {
            var team = problem.Teams[index];
            _withTeamPeople[index] = team.Team.IsTruck ? team.Start.LoadPeople : team.Task?.People ?? 0;
        }

        var totals = default(Totals);
        foreach (var team in problem.Assessors)
            totals += tours[team].Totals;
        while (NextClaim(tours) is >= 0 and var team)
        {
            var stop = tours[team].Stops[_nextStop[team]++];
            var people = Draw(team, stop);
            totals += model.TotalsOf(people < stop.SuppliedPeople - 1e-9 ? Cut(stop, people) : stop);
        }

        return totals;
    }

    private int NextClaim(Tour[] tours)
    {
        var first = -1;
        var hour = double.PositiveInfinity;
        foreach (var team in problem.Suppliers)
        {
            if (_nextStop[team] < tours[team].StopCount && tours[team].Stops[_nextStop[team]].ClaimHour < hour)
            {
                first = team;
                hour = tours[team].Stops[_nextStop[team]].ClaimHour;
            }
        }

        return first;
    }

    /// <summary>What a team has on board or reserved is its own. The rest comes from the points that it can use.</summary>
    private double Draw(int team, in Stop stop)
    {
        var drawn = Math.Min(stop.SuppliedPeople, _withTeamPeople[team]);
        _withTeamPeople[team] -= drawn;
        var serving = problem.Region.PointsServing(problem.Targets[stop.Target].Zone);
        foreach (var point in _drawingOrder)
        {
            var cannotLoad = problem.Teams[team].Team.IsTruck && problem.Region.PointZones[point] == TeamStatus.NoZone;
            if (cannotLoad || !serving.Contains(point))
                continue;
            var part = Math.Min(stop.SuppliedPeople - drawn, _atPointPeople[point]);
            _atPointPeople[point] -= part;
            drawn += part;
        }

        return drawn;
    }

    private Stop Cut(in Stop stop, double people)
    {
        var helped = stop.IsBlind
            ? Math.Min(stop.HelpedPeople, problem.Targets[stop.Target].HelpedBy(people))
            : stop.HelpedPeople * people / stop.SuppliedPeople;
        var rescued = helped > 0 ? stop.RescuedPeople * helped / stop.HelpedPeople : 0;
        return stop with { SuppliedPeople = people, HelpedPeople = helped, RescuedPeople = rescued };
    }
}
