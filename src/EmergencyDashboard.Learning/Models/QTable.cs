using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Models;

internal readonly record struct TableCell(float Value, int Visits);

/// <summary>
/// Tabular Q-values: a cell for the state plus a cell for the option. Each stands for all whose main features fall in
/// the same bands, and an unvisited one is worth 0.
/// </summary>
internal sealed class QTable(FeatureSet features, Dictionary<int, TableCell> cells) : IValueModel
{
    private const double StepDecay = 0.7;

    public FeatureSet Features => features;

    public Dictionary<int, TableCell> Cells => cells;

    public float[] Values(Observation observation)
    {
        var stateValue = observation.ValueUnit * ValueOf(features.StateCell(observation));
        var values = new float[observation.Count];
        for (var row = 0; row < values.Length; row++)
            values[row] = stateValue + (observation.AdvantageUnit * ValueOf(features.OptionCell(observation, row)));
        return values;
    }

    public IValueModel Copy() => new QTable(features, new Dictionary<int, TableCell>(cells));

    /// <summary>Watkins's step, which shrinks as a cell is visited.</summary>
    public void Correct(int cell, float error)
    {
        var (value, visits) = cells.GetValueOrDefault(cell);
        cells[cell] = new(value + (float)(error / Math.Pow(visits + 1, StepDecay)), visits + 1);
    }

    private float ValueOf(int cell) => cells.GetValueOrDefault(cell).Value;
}
