namespace EmergencyDashboard.Core.Search;

/// <summary>A position in a team's tour.</summary>
internal readonly record struct Place(int Team, int Position);

/// <summary>
/// A plan that is being improved.
/// A change is drafted on one or two tours, scored by working out only what it touches, and kept or undone.
/// </summary>
internal sealed class WorkingPlan
{
    // With more targets than this, stock is shared out again only for changes that look good without doing so.
    private const int AlwaysSharedUpTo = 24;

    private static readonly Place Nowhere = new(-1, -1);

    private readonly TourModel _model;
    private readonly StockModel _stock;
    private readonly Tour[] _tours;
    private readonly Tour[] _spares;
    private readonly Place[] _suppliedAt;
    private readonly Place[] _assessedAt;
    private readonly List<int> _drafted = [];
    private readonly List<(int Target, double Hour)> _oldReports = [];
    private readonly double _totalShortfall;
    private readonly double _fairnessScale;
    private (int Target, double Share)? _oldShare;

    // As if stock lasted.
    private Totals _wanted;

    public WorkingPlan(Plan plan)
    {
        var problem = plan.Problem;
        Problem = problem;
        _model = new TourModel(problem);
        _stock = new StockModel(problem, _model);
        _tours = [.. problem.Teams.Select(_ => new Tour())];
        _spares = [.. problem.Teams.Select(_ => new Tour())];
        _suppliedAt = [.. problem.Targets.Select(_ => Nowhere)];
        _assessedAt = [.. _suppliedAt];
        foreach (var team in problem.Suppliers)
        {
            if (problem.Teams[team].Task is { } task)
                _suppliedAt[task.Target] = new Place(team, -1);
        }

        var zones = problem.Targets.Take(problem.Region.Zones.Length);
        _totalShortfall = zones.Sum(zone => zone.Shortfall(0));
        _fairnessScale = zones.Sum(zone => zone.NeedPeople) * problem.Region.Survival.At(0);
        Load(plan);
        if (!problem.IsLarge)
            return;
        _model.StockPrice = _stock.Price(_tours);
        Load(plan);
    }

    public PlanningProblem Problem { get; }
    public double Score { get; private set; }
    public double RescuedPeople { get; private set; }

    /// <inheritdoc cref="IAnnealed.Work"/>
    public long Work { get; private set; }

    public ReadOnlySpan<int> Route(int team) => _tours[team].Targets;

    /// <summary>A negative position means that the target is not among those to plan.</summary>
    public Place Find(int target, bool isSupply) => (isSupply ? _suppliedAt : _assessedAt)[target];

    public Plan Snapshot() => new([.. _tours.Select(tour => tour.Targets.ToArray())], [.. _model.Shares], Problem);

    public void Load(Plan plan)
    {
        plan.Shares.CopyTo(_model.Shares, 0);
        foreach (var team in Problem.Assessors.Concat(Problem.Suppliers))
            Draft(team).Add(plan.Routes[team]);
        Commit(double.NegativeInfinity);
    }

    /// <summary>An empty tour to fill in place of a team's own, which stays readable until the change is scored.</summary>
    public Tour Draft(int team)
    {
        _drafted.Add(team);
        return _spares[team].Clear();
    }

    public void DraftShare(int target, double share)
    {
        _oldShare = (target, _model.Shares[target]);
        _model.Shares[target] = share;
        Redraft(_suppliedAt[target]);
    }

    /// <summary>Keeps the drafts if the plan then scores at least the threshold.</summary>
    public void Commit(double threshold) => Settle(threshold, mayKeep: true);

    /// <summary>What the plan would score with the drafts, which are then undone.</summary>
    public double Probe() => Settle(double.NegativeInfinity, mayKeep: false);

    private double Settle(double threshold, bool mayKeep)
    {
        WorkOutDrafts();
        SwapDrafts();
        var wanted = default(Totals);
        foreach (var tour in _tours)
            wanted += tour.Totals;
        var (score, rescued) = Judge(wanted, threshold);
        if (mayKeep && score >= threshold)
        {
            (Score, RescuedPeople, _wanted) = (score, rescued, wanted);
            foreach (var team in _drafted)
                Index(team);
        }
        else
        {
            Undo();
        }

        _drafted.Clear();
        _oldReports.Clear();
        _oldShare = null;
        return score;
    }

    private void WorkOutDrafts()
    {
        // A change in a report's time drafts the tour that supplies its zone, so the list may grow on the way.
        for (var index = 0; index < _drafted.Count; index++)
        {
            var team = Problem.Teams[_drafted[index]];
            var tour = _spares[_drafted[index]];
            Work += tour.Targets.Length + 2;
            _model.WorkOut(team, tour);
            if (team.IsSupplier)
                continue;
            foreach (ref readonly var stop in tour.Stops.AsSpan(0, tour.StopCount))
            {
                if (_model.ReportHours[stop.Target] == stop.ReportHour)
                    continue;
                _oldReports.Add((stop.Target, _model.ReportHours[stop.Target]));
                _model.ReportHours[stop.Target] = stop.ReportHour;
                Redraft(_suppliedAt[stop.Target]);
            }
        }
    }

    private (double Score, double RescuedPeople) Judge(in Totals wanted, double threshold)
    {
        if (!_stock.MayRunShort(wanted))
            return (Objective(wanted), wanted.RescuedPeople);
        if (Problem.IsLarge)
        {
            var shareInStock = Math.Min(1, Problem.TotalStockPeople / Math.Max(wanted.SuppliedPeople, 1e-9));
            return (Objective(wanted), shareInStock * wanted.RescuedPeople);
        }

        var stockFreed = Math.Max(0, _wanted.SuppliedPeople - wanted.SuppliedPeople);
        var guess = Score + Objective(wanted) - Objective(_wanted) + stockFreed;
        if (guess < threshold && Problem.ToSupply.Length > AlwaysSharedUpTo)
            return (guess, 0);

        Work += Problem.ToSupply.Length;
        var shared = _stock.Share(_tours);
        return (Objective(shared), shared.RescuedPeople);
    }

    private double Objective(in Totals totals)
    {
        // Even at a weight of 1, the faster of two equally fair plans is the better.
        var equity = Math.Min(0.99, Problem.Region.EquityWeight);
        if (equity == 0)
            return totals.Value;
        var lowestSatisfaction = 1 - Math.Pow(Math.Max(0, _totalShortfall - totals.ShortfallRemoved), 1.0 / 6);
        return double.Lerp(totals.Value, _fairnessScale * lowestSatisfaction, equity);
    }

    private void Redraft(Place place)
    {
        if (place != Nowhere && !_drafted.Contains(place.Team))
            Draft(place.Team).Add(Route(place.Team));
    }

    private void SwapDrafts()
    {
        foreach (var team in _drafted)
            (_tours[team], _spares[team]) = (_spares[team], _tours[team]);
    }

    private void Undo()
    {
        SwapDrafts();
        foreach (var (target, hour) in _oldReports)
            _model.ReportHours[target] = hour;
        if (_oldShare is var (changed, share))
            _model.Shares[changed] = share;
    }

    private void Index(int team)
    {
        var places = Problem.Teams[team].IsSupplier ? _suppliedAt : _assessedAt;
        var route = Route(team);
        for (var position = 0; position < route.Length; position++)
            places[route[position]] = new Place(team, position);
    }
}
