using Google.OrTools.LinearSolver;

namespace EmergencyDashboard.Allocation.Programs;

/// <summary>
/// A program to minimise, over amounts that are never negative and may have to be whole. It stops after a number of
/// branches and not of seconds, so that a study repeats.
/// </summary>
internal sealed class MixedProgram : IDisposable
{
    private const string Settings =
        "limits/gap = 0.02\nlimits/totalnodes = 40\nseparating/maxroundsroot = 3\nseparating/maxrounds = 0\n"
        + "presolving/maxrestarts = 0\nbranching/pscost/priority = 20000\n";

    private readonly Solver _solver = new("package", Solver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING);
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
        _columns.Add(_solver.MakeVar(0, most, isWhole, ""));
        _solver.Objective().SetCoefficient(_columns[^1], cost);
        return _columns.Count - 1;
    }

    /// <summary>Sets what one unit of a column takes from a row.</summary>
    public void Use(int column, int row, double amount) => _rows[row].SetCoefficient(_columns[column], amount);

    /// <summary>The amounts by column; null if none were found.</summary>
    public double[]? Solve(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var interruption = cancellation.Register(() => _solver.InterruptSolve());
        _solver.SetSolverSpecificParametersAsString(Settings);
        var status = _solver.Solve();
        cancellation.ThrowIfCancellationRequested();
        return status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? [.. _columns.Select(column => column.SolutionValue())]
            : null;
    }

    public void Dispose()
    {
        _rows.ForEach(row => row.Dispose());
        _columns.ForEach(column => column.Dispose());
        _solver.Dispose();
    }
}
