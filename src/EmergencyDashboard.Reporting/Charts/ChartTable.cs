namespace EmergencyDashboard.Reporting.Charts;

/// <summary>A chart's data as rows, one for each point, bar, sample or cell, under a header.</summary>
internal static class ChartTable
{
    private const string Margin = "95% margin";

    public static IEnumerable<object?[]> Of(ChartSpec chart)
    {
        object?[] header = chart.Series switch
        {
            [HeatSeries heat, ..] => [chart.YTitle, chart.XTitle, heat.Name],
            _ when chart.HasSpans => ["Series", chart.YTitle, $"From: {chart.XTitle}", $"To: {chart.XTitle}", "Detail"],
            _ when chart.Rows is not null => ["Series", chart.YTitle, chart.XTitle, Margin],
            _ => ["Series", chart.XTitle, chart.YTitle, Margin, "Label"],
        };
        object?[][] rows = [.. chart.Series.SelectMany(series => Rows(chart, series))];
        int[] used =
        [
            .. Enumerable
                .Range(0, header.Length)
                .Where(column => column < 3 || rows.Any(row => row[column] is not null)),
        ];
        return rows.Prepend(header).Select(row => used.Select(column => row[column]).ToArray());
    }

    private static IEnumerable<object?[]> Rows(ChartSpec chart, ChartSeries series) =>
        series switch
        {
            LineSeries line => line
                .Points.Index()
                .Where(point => !double.IsNaN(point.Item.X))
                .Select(point =>
                    new object?[]
                    {
                        line.Name,
                        point.Item.X,
                        point.Item.Y,
                        line.Margins?[point.Index],
                        line.Labels?[point.Index],
                    }
                ),
            BarSeries bars when chart.HasSpans => bars.Bars.Select(bar =>
                new object?[] { bars.Name, chart.Rows?[bar.Row], bar.From, bar.To, bar.Detail }
            ),
            BarSeries bars => bars.Bars.Select(bar =>
                new object?[] { bars.Name, chart.Rows?[bar.Row], bar.To, bar.Margin }
            ),
            BoxSeries boxes => boxes.Samples.SelectMany(
                (sample, row) => sample.Select(value => new object?[] { boxes.Name, chart.Rows?[row], value, null })
            ),
            HeatSeries heat => heat.Cells.SelectMany(
                (cells, row) =>
                    cells.Select((value, column) => new object?[] { chart.Rows?[row], heat.Columns[column], value })
            ),
            _ => [],
        };
}
