using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>Watkins's Q-learning, with a step that shrinks as a cell is visited.</summary>
internal sealed class TableLearner : ILearner
{
    private const double StepDecay = 0.7;

    private readonly QTable _table = new([]);
    private readonly Dictionary<int, int> _visits = [];

    public IValueModel Model => _table;

    public double? Learn(Transition transition, double progress)
    {
        var cell = QTable.CellOf(transition.Seen, transition.Row);
        var value = _table.Cells.GetValueOrDefault(cell);
        var error = Targets.Plain(transition, _table) - value;
        var visits = _visits[cell] = _visits.GetValueOrDefault(cell) + 1;
        _table.Cells[cell] = value + (float)(error / Math.Pow(visits, StepDecay));
        return error * error;
    }

    public void Dispose() { }
}
