using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>Our variant's update of a table: returns teach the state's cell, and rehearsals the options'.</summary>
internal sealed class VariantTable(QTable table) : IVariantValues
{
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
        table.Correct(table.Features.StateCell(seen), error / seen.ValueUnit);
        foreach (var (row, gain) in step.Rehearsals)
            LearnGain(table.Features.OptionCell(seen, row), gain);
        return error * error;
    }

    private void LearnGain(int key, float gain)
    {
        var (value, visits) = table.Cells.GetValueOrDefault(key);
        table.Cells[key] = new(value + ((gain - value) / (visits + FirstDoubt)), visits + 1);
    }
}
