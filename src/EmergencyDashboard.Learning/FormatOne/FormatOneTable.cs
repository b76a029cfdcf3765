namespace EmergencyDashboard.Learning.FormatOne;

/// <summary>
/// Tabular Q-values. A cell stands for all options whose main features fall in the same bands;
/// an unvisited one is worth 0.
/// </summary>
internal sealed class FormatOneTable(Dictionary<int, float> cells)
{
    private static int CellOf(FormatOneObservation seen, int row)
    {
        var cell = 0;
        Band(seen[StateFeature.Supplies], [0.5f]);
        Band(seen[StateFeature.NeedStillOpen], [0.15f, 0.4f, 0.7f]);
        Band(seen[StateFeature.StockCover], [-0.4f, 0.1f]);
        Band(seen[row, OptionFeature.Waits], [0.5f]);
        Band(seen[row, OptionFeature.IsRuleZone] + seen[row, OptionFeature.IsRuleChoice], [0.5f, 1.5f]);
        Band(seen[row, OptionFeature.RelativeRate], [0.5f, 0.85f]);
        Band(seen[row, OptionFeature.Cutback], [0.25f, 0.75f]);
        Band(seen[row, OptionFeature.Uncertainty], [0.2f]);
        Band(seen[row, OptionFeature.ReportMargin], [0]);
        Band(seen[row, OptionFeature.Drive], [0.4f]);
        return cell;

        void Band(float value, ReadOnlySpan<float> edges)
        {
            cell *= edges.Length + 1;
            foreach (var edge in edges)
                cell += value > edge ? 1 : 0;
        }
    }

    public float[] Values(FormatOneObservation observation) =>
        [.. Enumerable.Range(0, observation.Count).Select(row => cells.GetValueOrDefault(CellOf(observation, row)))];
}
