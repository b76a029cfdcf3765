namespace EmergencyDashboard.Core.Search;

/// <summary>A plan that is being improved. A change is drafted on one or two tours, scored by working out only what it touches, and kept or undone.</summary>
internal sealed class WorkingPlan
{
    private const int NoTeam = -1;

    // Beyond this many zones, stock is shared out again only for changes that look good without doing so.
    private const int AlwaysExactUpTo = 24;

    private readonly TourModel _model;
    private readonly StockModel _stock;
    private readonly Tour[] _tours,
        _spares;
    private readonly (int Team, int Position)[] _supplied,
        _assessed;
    private readonly List<int> _drafted = [];
    private readonly List<(int Zone, double Hour)> _oldReports = [];
    private readonly List<(int Zone, Style Style)> _oldStyles = [];
    private readonly double _shortfalls,
        _fairnessScale;
    private Totals _wanted;
    private double _reportsValue;

    public WorkingPlan(PlanningProblem problem, Plan plan)
    {
        Problem = problem;
        _model = new TourModel(problem);
        _stock = new StockModel(problem, _model);
        var room = Math.Max(problem.ToSupply.Length, problem.ToAssess.Length);
        (_tours, _spares) = (
            [.. problem.Crews.Select(_ => new Tour(room))],
            [.. problem.Crews.Select(_ => new Tour(room))]
        );
        (_supplied, _assessed) = (
            [.. problem.Targets.Select(_ => (NoTeam, 0))],
            [.. problem.Targets.Select(_ => (NoTeam, 0))]
        );
        foreach (var team in problem.Suppliers.Where(team => problem.Crews[team].HasTask))
            _supplied[problem.Crews[team].Target] = (team, -1);
        var zones = problem.Targets.Take(problem.Region.Zones.Length);
        _shortfalls = zones.Sum(zone => TourModel.Shortfall(zone, 0));
        _fairnessScale = zones.Sum(zone => zone.Need) * problem.Region.Survival.At(0);
        Load(plan);
    }

    public PlanningProblem Problem { get; }
    public double Score { get; private set; }
    public double Rescued { get; private set; }

    /// <summary>Stops worked out so far. The search's budget is counted in these, so that it does not depend on the machine.</summary>
    public long Work { get; private set; }

    public ReadOnlySpan<int> Route(int team) => _tours[team].Route;

    /// <summary>A negative position means that the zone is not among those to plan.</summary>
    public (int Team, int Position) Find(int zone, bool supplies) =>
        (supplies ? _supplied : _assessed)[zone] is { Team: not NoTeam } place ? place : (NoTeam, -1);

    public Style StyleOf(int zone) => _model.Styles[zone];

    public Plan Snapshot() => new([.. _tours.Select(tour => tour.Route.ToArray())], [.. _model.Styles], Problem);

    public void Load(Plan plan)
    {
        plan.Styles.CopyTo(_model.Styles, 0);
        foreach (var team in Problem.Assessors.Concat(Problem.Suppliers))
            Draft(team).Add(plan.Routes[team]);
        Commit(double.NegativeInfinity);
    }

    /// <summary>An empty tour to fill in place of a team's own, which stays readable until <see cref="Commit"/>.</summary>
    public Tour Draft(int team)
    {
        _drafted.Add(team);
        return _spares[team].Clear();
    }

    public void Restyle(int zone, Style style)
    {
        _oldStyles.Add((zone, _model.Styles[zone]));
        _model.Styles[zone] = style;
        Redraft(_supplied[zone].Team);
    }

    /// <summary>Keeps the drafts if the plan then scores at least the threshold.</summary>
    public void Commit(double threshold) => Settle(threshold, mayKeep: true);

    /// <summary>What the plan would score with the drafts, which are then undone.</summary>
    public double Probe() => Settle(double.NegativeInfinity, mayKeep: false);

    private double Settle(double threshold, bool mayKeep)
    {
        WorkOutDrafts();
        foreach (var team in _drafted)
            (_tours[team], _spares[team]) = (_spares[team], _tours[team]);

        var (wanted, reportsValue) = (default(Totals), 0.0);
        foreach (var team in Problem.Suppliers)
            wanted += _tours[team].Totals;
        foreach (var team in Problem.Assessors)
            reportsValue += _tours[team].Totals.Value;
        var (score, rescued) = Judge(wanted, reportsValue, threshold);
        if (mayKeep && score >= threshold)
        {
            (Score, Rescued, _wanted, _reportsValue) = (score, rescued, wanted, reportsValue);
            foreach (var team in _drafted)
                Index(team);
        }
        else
        {
            Undo();
        }

        _drafted.Clear();
        _oldReports.Clear();
        _oldStyles.Clear();
        return score;
    }

    private void WorkOutDrafts()
    {
        // A change in a report's time drafts the tour that supplies its zone, so the list may grow on the way.
        for (var index = 0; index < _drafted.Count; index++)
        {
            var (crew, tour) = (Problem.Crews[_drafted[index]], _spares[_drafted[index]]);
            Work += tour.Count + 2;
            if (crew.Supplies)
            {
                _model.Supply(crew, tour);
                continue;
            }

            _model.Assess(crew, tour);
            foreach (ref readonly var stop in tour.Stops.AsSpan(0, tour.StopCount))
            {
                if (_model.ReportHours[stop.Zone] == stop.Hour)
                    continue;
                _oldReports.Add((stop.Zone, _model.ReportHours[stop.Zone]));
                _model.ReportHours[stop.Zone] = stop.Hour;
                Redraft(_supplied[stop.Zone].Team);
            }
        }
    }

    private (double Score, double Rescued) Judge(in Totals wanted, double reportsValue, double threshold)
    {
        if (!_stock.MayRunShort(wanted))
            return (Objective(wanted, reportsValue), wanted.Rescued);
        if (Problem.ToSupply.Length > AlwaysExactUpTo)
        {
            var guess =
                Score
                + Objective(wanted, reportsValue)
                - Objective(_wanted, _reportsValue)
                + Math.Max(0, _wanted.Used - wanted.Used);
            if (guess < threshold)
                return (guess, 0);
        }

        Work += Problem.ToSupply.Length;
        var shared = _stock.Share(_tours, wanted);
        return (Objective(shared, reportsValue), shared.Rescued);
    }

    private double Objective(in Totals totals, double reportsValue)
    {
        // Even at a weight of 1, the faster of two equally fair plans is the better.
        var equity = Math.Min(0.99, Problem.Region.EquityWeight);
        if (equity == 0)
            return totals.Value + reportsValue;
        var lowestSatisfaction = 1 - Math.Pow(Math.Max(0, _shortfalls - totals.Relief), 1.0 / 6);
        return double.Lerp(totals.Value + reportsValue, _fairnessScale * lowestSatisfaction, equity);
    }

    private void Redraft(int team)
    {
        if (team != NoTeam && !_drafted.Contains(team))
            Draft(team).Add(_tours[team].Route);
    }

    private void Undo()
    {
        foreach (var team in _drafted)
            (_tours[team], _spares[team]) = (_spares[team], _tours[team]);
        foreach (var (zone, hour) in _oldReports)
            _model.ReportHours[zone] = hour;
        foreach (var (zone, style) in _oldStyles)
            _model.Styles[zone] = style;
    }

    private void Index(int team)
    {
        var places = Problem.Crews[team].Supplies ? _supplied : _assessed;
        for (var position = 0; position < _tours[team].Count; position++)
            places[_tours[team].Zones[position]] = (team, position);
    }
}
