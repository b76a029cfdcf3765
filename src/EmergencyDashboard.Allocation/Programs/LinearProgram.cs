using Google.OrTools.LinearSolver;

namespace EmergencyDashboard.Allocation.Programs;

/// <summary>
/// A program to maximise, over amounts that are never negative. It has no time limit, so that a seed repeats.
/// Only this class and <see cref="MixedProgram"/> know OR-Tools, which is loaded when the first one is made.
/// </summary>
internal sealed class LinearProgram : IDisposable
{
    // The first goes on from the last solution, which is several times faster. The second copes with figures of very different sizes.
    private static readonly string[] SettingsInTurn =
    [
        "use_preprocessing:false use_scaling:false",
        "use_preprocessing:true use_scaling:true change_status_to_imprecise:false",
    ];

    private readonly Solver _solver = new("allocation", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly Objective _objective;
    private readonly List<Constraint> _rows = [];
    private readonly List<Variable> _columns = [];
    private double[] _prices = [];

    public LinearProgram()
    {
        _objective = _solver.Objective();
        _objective.SetMaximization();
    }

    public double Value => _objective.Value();

    /// <summary>A sum that may be at most so much.</summary>
    public int AddRow(double most)
    {
        _rows.Add(_solver.MakeConstraint(double.NegativeInfinity, most));
        return _rows.Count - 1;
    }

    /// <param name="uses">What one unit takes from each row, which it names once at most.</param>
    public int AddColumn(double worth, double most, params ReadOnlySpan<(int Row, double Amount)> uses)
    {
        var column = _solver.MakeNumVar(0, most, "");
        if (worth != 0)
            _objective.SetCoefficient(column, worth);
        foreach (var (row, amount) in uses)
        {
            if (amount != 0)
                _rows[row].SetCoefficient(column, amount);
        }

        _columns.Add(column);
        return _columns.Count - 1;
    }

    public void Solve(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var interruption = cancellation.Register(() => _solver.InterruptSolve());
        var status = Solver.ResultStatus.NOT_SOLVED;
        foreach (var settings in SettingsInTurn)
        {
            _solver.SetSolverSpecificParametersAsString(settings);
            status = _solver.Solve();
            cancellation.ThrowIfCancellationRequested();
            if (status == Solver.ResultStatus.OPTIMAL)
            {
                _prices = [.. _rows.Select(row => row.DualValue())];
                return;
            }

            _solver.Reset();
        }

        throw new InvalidOperationException($"The allocation could not be solved: {status}.");
    }

    public double AmountOf(int column) => _columns[column].SolutionValue();

    /// <summary>What one more unit of a row's limit would add.</summary>
    public double PriceOf(int row) => _prices[row];

    /// <summary>What one unit of a column that is not there yet would add, at the last solution's prices.</summary>
    public double GainOf(double worth, ReadOnlySpan<(int Row, double Amount)> uses)
    {
        foreach (var (row, amount) in uses)
            worth -= _prices[row] * amount;
        return worth;
    }

    public void Dispose()
    {
        _rows.ForEach(row => row.Dispose());
        _columns.ForEach(column => column.Dispose());
        _objective.Dispose();
        _solver.Dispose();
    }
}
