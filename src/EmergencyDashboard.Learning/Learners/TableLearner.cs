using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>Watkins's Q-learning, with a step that shrinks as a cell is visited.</summary>
internal sealed class TableLearner(QTable table, TrainingSettings settings) : ILearner
{
    private const double StepDecay = 0.7;

    // A cell starts as if it had been tried this often to no gain, so that one lucky rehearsal does not decide it.
    private const int FirstDoubt = 8;

    private readonly List<Transition> _unlearned = [];

    public IValueModel Model => table;

    public void Remember(Transition transition) => _unlearned.Add(transition);

    public double? Update(double progress)
    {
        double? loss = _unlearned.Count > 0 ? _unlearned.Average(Learn) : null;
        _unlearned.Clear();
        return loss;
    }

    public void Dispose() { }

    private double Learn(Transition step)
    {
        var seen = step.Seen;
        var error = Targets.Plain(step, table) - table.Values(seen)[step.Row];
        var key = settings.IsAsPublished ? QTable.OptionCell(seen, step.Row) : QTable.StateCell(seen);
        var (value, visits) = table.Cells.GetValueOrDefault(key);
        table.Cells[key] = new(value + (float)(error / seen.ValueUnit / Math.Pow(visits + 1, StepDecay)), visits + 1);

        foreach (var (row, gain) in step.Rehearsals)
            LearnGain(QTable.OptionCell(seen, row), gain);
        return error * error;
    }

    private void LearnGain(int key, float gain)
    {
        var (value, visits) = table.Cells.GetValueOrDefault(key);
        table.Cells[key] = new(value + ((gain - value) / (visits + FirstDoubt)), visits + 1);
    }
}
