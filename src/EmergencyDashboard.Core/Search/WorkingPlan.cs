using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// A plan that is being improved.
/// A change is drafted on one or two tours, scored by working out only what it touches, and kept or undone.
/// </summary>
internal sealed class WorkingPlan
{
    private const int NoTeam = -1;

    // Beyond this many zones, stock is shared out again only for changes that look good without doing so.
    private const int AlwaysExactUpTo = 24;

    private readonly TourModel _model;
    private readonly StockModel _stock;
    private readonly Tour[] _tours;
    private readonly Tour[] _spares;
    private readonly (int Team, int Position)[] _supplied;
    private readonly (int Team, int Position)[] _assessed;
    private readonly List<int> _drafted = [];
    private readonly List<(int Zone, double Hour)> _oldReports = [];
    private readonly List<(int Zone, OrderChoice OrderChoice)> _oldOrderChoices = [];
    private readonly double _shortfalls;
    private readonly double _fairnessScale;
    private Totals _wanted;
    private double _reportsValue;

    public WorkingPlan(PlanningProblem problem, Plan plan)
    {
        Problem = problem;
        _model = new TourModel(problem);
        _stock = new StockModel(problem, _model);

        _tours = [.. problem.Teams.Select(_ => new Tour())];
        _spares = [.. problem.Teams.Select(_ => new Tour())];
        _supplied = [.. problem.Targets.Select(_ => (NoTeam, 0))];
        _assessed = [.. problem.Targets.Select(_ => (NoTeam, 0))];
        foreach (var team in problem.Suppliers.Where(team => problem.Teams[team].HasTask))
            _supplied[problem.Teams[team].Target] = (team, -1);
        var zones = problem.Targets.Take(problem.Region.Zones.Length);
        _shortfalls = zones.Sum(zone => TourModel.Shortfall(zone, 0));
        _fairnessScale = zones.Sum(zone => zone.Need) * problem.Region.Survival.At(0);
        Load(plan);
        if (problem.IsLarge)
            PriceStock(plan);
    }

    public PlanningProblem Problem { get; }
    public double Score { get; private set; }
    public double Rescued { get; private set; }

    /// <summary>As <see cref="Rescued"/>, but with short stock shared out even in a large plan.</summary>
    public double RescuedWithStock =>
        Problem.IsLarge ? Rescued * Math.Min(1, Problem.Stock / Math.Max(_wanted.Used, 1e-9)) : Rescued;

    /// <summary>
    /// Stops worked out so far. The search's budget is counted in these, so that it does not depend on the machine.
    /// </summary>
    public long Work { get; private set; }

    public ReadOnlySpan<int> Route(int team) => _tours[team].Route;

    /// <summary>A negative position means that the zone is not among those to plan.</summary>
    public (int Team, int Position) Find(int zone, TeamKind kind) =>
        PlacesOf(kind)[zone] is { Team: not NoTeam } place ? place : (NoTeam, -1);

    public OrderChoice OrderChoiceOf(int zone) => _model.OrderChoices[zone];

    public Plan Snapshot() => new([.. _tours.Select(tour => tour.Route.ToArray())], [.. _model.OrderChoices], Problem);

    public void Load(Plan plan)
    {
        plan.OrderChoices.CopyTo(_model.OrderChoices, 0);
        foreach (var team in Problem.Assessors.Concat(Problem.Suppliers))
            Draft(team).Add(plan.Routes[team]);
        Commit(double.NegativeInfinity);
    }

    /// <summary>
    /// An empty tour to fill in place of a team's own, which stays readable until <see cref="Commit"/>.
    /// </summary>
    public Tour Draft(int team)
    {
        _drafted.Add(team);
        return _spares[team].Clear();
    }

    public void ChangeOrderChoice(int zone, OrderChoice choice)
    {
        _oldOrderChoices.Add((zone, _model.OrderChoices[zone]));
        _model.OrderChoices[zone] = choice;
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

        var (wanted, reportsValue) = Problem.IsLarge ? ChangedSums() : Sums();
        var (score, rescued) = Judge(wanted, reportsValue, threshold);
        if (mayKeep && score >= threshold)
        {
            Score = score;
            Rescued = rescued;
            _wanted = wanted;
            _reportsValue = reportsValue;
            foreach (var team in _drafted)
                Index(team);
        }
        else
        {
            Undo();
        }

        _drafted.Clear();
        _oldReports.Clear();
        _oldOrderChoices.Clear();
        return score;
    }

    private void PriceStock(Plan plan)
    {
        _model.StockPrice = _stock.Price(_tours);
        Load(plan);
    }

    private (Totals Wanted, double ReportsValue) Sums()
    {
        var wanted = default(Totals);
        var reportsValue = 0.0;
        foreach (var team in Problem.Suppliers)
            wanted += _tours[team].Totals;
        foreach (var team in Problem.Assessors)
            reportsValue += _tours[team].Totals.Value;
        return (wanted, reportsValue);
    }

    /// <summary>The same but for rounding, in a time that does not grow with the number of teams.</summary>
    private (Totals Wanted, double ReportsValue) ChangedSums()
    {
        var wanted = _wanted;
        var reportsValue = _reportsValue;
        foreach (var team in _drafted)
        {
            if (Problem.Teams[team].Kind == TeamKind.Supply)
                wanted = wanted + _tours[team].Totals - _spares[team].Totals;
            else
                reportsValue += _tours[team].Totals.Value - _spares[team].Totals.Value;
        }

        return (wanted, reportsValue);
    }

    private void WorkOutDrafts()
    {
        // A change in a report's time drafts the tour that supplies its zone, so the list may grow on the way.
        for (var index = 0; index < _drafted.Count; index++)
        {
            var planned = Problem.Teams[_drafted[index]];
            var tour = _spares[_drafted[index]];
            Work += tour.Count + 2;
            if (planned.Kind == TeamKind.Supply)
            {
                _model.Supply(planned, tour);
                continue;
            }

            _model.Assess(planned, tour);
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
        if (Problem.IsLarge || !_stock.MayRunShort(wanted))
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
        foreach (var (zone, choice) in _oldOrderChoices)
            _model.OrderChoices[zone] = choice;
    }

    private void Index(int team)
    {
        var places = PlacesOf(Problem.Teams[team].Kind);
        for (var position = 0; position < _tours[team].Count; position++)
            places[_tours[team].Zones[position]] = (team, position);
    }

    private (int Team, int Position)[] PlacesOf(TeamKind kind) =>
        kind switch
        {
            TeamKind.Supply => _supplied,
            TeamKind.Assessment or TeamKind.Repair => _assessed,
        };
}
