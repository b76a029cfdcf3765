using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Models;

internal readonly record struct TableCell(float Value, int Visits);

/// <summary>
/// Tabular Q-values: a cell for the state plus a cell for the option. Each stands for all whose main features fall in
/// the same bands, and an unvisited one is worth 0.
/// </summary>
internal sealed class QTable(Dictionary<int, TableCell> cells) : IValueModel
{
    private const int EstimateBands = 40;

    public Dictionary<int, TableCell> Cells => cells;

    /// <summary>Below 0, apart from those of options.</summary>
    public static int StateCell(Observation seen)
    {
        var cell = (int)(seen[StateFeature.EstimatedShare] * EstimateBands);
        cell = Band(cell, seen[StateFeature.NeedStillOpen], [0.15f, 0.4f, 0.7f, 0.99f]);
        return -1 - Band(cell, seen[StateFeature.Uncertainty], [0.2f, 0.6f]);
    }

    public static int OptionCell(Observation seen, int row)
    {
        var cell = Band(0, seen[StateFeature.Assesses] + (2 * seen[StateFeature.Repairs]), [0.5f, 1.5f]);
        cell = Band(cell, seen[StateFeature.NeedStillOpen], [0.15f, 0.4f, 0.7f]);
        cell = Band(cell, seen[StateFeature.StockCover], [-0.4f, 0.1f]);
        cell = Band(cell, seen[row, OptionFeature.Waits], [0.5f]);
        cell = Band(cell, seen[row, OptionFeature.IsRuleZone] + seen[row, OptionFeature.IsRuleChoice], [0.5f, 1.5f]);
        cell = Band(cell, seen[row, OptionFeature.RelativeRate], [0.5f, 0.85f]);
        cell = Band(cell, seen[row, OptionFeature.Cutback], [0.25f, 0.75f]);
        cell = Band(cell, seen[row, OptionFeature.Uncertainty], [0.2f]);
        cell = Band(cell, seen[row, OptionFeature.ReportMargin], [0]);
        return Band(cell, seen[row, OptionFeature.Drive], [0.4f]);
    }

    public float[] Values(Observation observation)
    {
        var stateValue = observation.ValueUnit * cells.GetValueOrDefault(StateCell(observation)).Value;
        var values = new float[observation.Count];
        for (var row = 0; row < values.Length; row++)
            values[row] =
                stateValue + (observation.AdvantageUnit * cells.GetValueOrDefault(OptionCell(observation, row)).Value);
        return values;
    }

    public IValueModel Copy() => new QTable(new Dictionary<int, TableCell>(cells));

    private static int Band(int cell, float value, ReadOnlySpan<float> edges)
    {
        cell *= edges.Length + 1;
        foreach (var edge in edges)
            cell += value > edge ? 1 : 0;
        return cell;
    }
}
