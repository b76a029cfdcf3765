namespace EmergencyDashboard.Pages.Charts;

/// <summary>A chart's data as rows, one for each point or bar, under a header.</summary>
internal static class ChartTable
{
    public static IEnumerable<object?[]> Of(ChartSpec chart)
    {
        var bars = chart.Series.OfType<BarSeries>().SelectMany(series => series.Bars, (series, bar) => (series.Name, Row: chart.Rows?[bar.Row], Bar: bar));
        if (chart.HasSpans)
        {
            return [["Series", chart.YTitle, $"From: {chart.XTitle}", $"To: {chart.XTitle}", "Detail"],
                .. bars.Select(entry => new object?[] { entry.Name, entry.Row, entry.Bar.From, entry.Bar.To, entry.Bar.Detail })];
        }

        return chart.Rows is not null
            ? [["Series", chart.YTitle, chart.XTitle], .. bars.Select(entry => new object?[] { entry.Name, entry.Row, entry.Bar.To })]
            : [["Series", chart.XTitle, chart.YTitle],
                .. chart.Series.OfType<LineSeries>().SelectMany(series => series.Points, (series, point) => new object?[] { series.Name, point.X, point.Y })];
    }
}
