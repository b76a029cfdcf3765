using Google.OrTools.LinearSolver;

namespace EmergencyDashboard.Allocation.Programs;

/// <summary>
/// A program to minimise, over amounts that are never negative and may have to be whole. It makes them whole one at a
/// time, by trying the whole numbers on both sides. That proves no optimum, but is many times faster than branching.
/// </summary>
internal sealed class MixedProgram : IDisposable
{
    private const double Negligible = 1e-4;
    private const double NotWorthATry = 0.2;

    // What is counted, and costs less than this share of all that is counted, is simply rounded up.
    private const double CheapShare = 0.15;
    private const double SmallestPart = 0.15;

    // The first goes on from the last solution. The second copes with figures of very different sizes.
    private static readonly string[] SettingsInTurn =
    [
        "use_preprocessing:false use_dual_simplex:true",
        "use_preprocessing:true change_status_to_imprecise:false",
    ];

    private readonly Solver _solver = new("package", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly List<(int Column, double Cost)> _whole = [];
    private readonly List<Constraint> _rows = [];
    private readonly List<Variable> _columns = [];

    /// <summary>A sum that may be at most so much.</summary>
    public int AddRow(double most)
    {
        _rows.Add(_solver.MakeConstraint(double.NegativeInfinity, most));
        return _rows.Count - 1;
    }

    public int AddColumn(double cost, double most = double.PositiveInfinity, bool isWhole = false)
    {
        _columns.Add(_solver.MakeNumVar(0, most, ""));
        if (isWhole)
            _whole.Add((_columns.Count - 1, cost));
        _solver.Objective().SetCoefficient(_columns[^1], cost);
        return _columns.Count - 1;
    }

    /// <summary>Sets what one unit of a column takes from a row.</summary>
    public void Use(int column, int row, double amount) => _rows[row].SetCoefficient(_columns[column], amount);

    /// <summary>The amounts by column. Any whole amounts within their limits must leave the program a solution.</summary>
    public double[] Solve(CancellationToken cancellation)
    {
        using var interruption = cancellation.Register(() => _solver.InterruptSolve());
        var (total, amounts) = Relax(cancellation);
        // The dearest first, so that cheaper things can make up for its rounding; and of those, the least used.
        while (
            _whole
                .Where(each => IsFraction(amounts[each.Column]) && IsWeighty(each))
                .OrderByDescending(each => each.Cost)
                .ThenBy(each => amounts[each.Column])
                .ToArray()
                is [var (next, _), ..]
        )
        {
            var below = Math.Floor(amounts[next]);
            var down = RelaxAt(next, below);
            // Where rounding down loses little, rounding up cannot do much better.
            var up = down.Cost - total < NotWorthATry * CostOf(next) ? down : RelaxAt(next, below + 1);
            (total, amounts) = down.Cost <= up.Cost ? down : up;
            _columns[next].SetBounds(Math.Round(amounts[next]), Math.Round(amounts[next]));
        }

        foreach (var (column, _) in _whole)
            amounts[column] = Math.Ceiling(amounts[column] - SmallestPart);
        return amounts;

        double CostOf(int column) => _whole.Find(each => each.Column == column).Cost;

        bool IsWeighty((int Column, double Cost) each) =>
            _columns[each.Column].Ub() == 1
            || each.Cost > CheapShare * _whole.Sum(other => other.Cost * amounts[other.Column]);

        (double Cost, double[] Amounts) RelaxAt(int column, double amount)
        {
            _columns[column].SetBounds(amount, amount);
            return Relax(cancellation);
        }
    }

    public void Dispose()
    {
        _rows.ForEach(row => row.Dispose());
        _columns.ForEach(column => column.Dispose());
        _solver.Dispose();
    }

    private static bool IsFraction(double amount) => Math.Abs(amount - Math.Round(amount)) > Negligible;

    private (double Cost, double[] Amounts) Relax(CancellationToken cancellation)
    {
        foreach (var settings in SettingsInTurn)
        {
            cancellation.ThrowIfCancellationRequested();
            _solver.SetSolverSpecificParametersAsString(settings);
            if (_solver.Solve() == Solver.ResultStatus.OPTIMAL)
                return (_solver.Objective().Value(), [.. _columns.Select(column => column.SolutionValue())]);
            _solver.Reset();
        }
        cancellation.ThrowIfCancellationRequested();
        throw new InvalidOperationException("The package could not be solved.");
    }
}
