using EmergencyDashboard.Core;

namespace EmergencyDashboard.Reporting.Charts;

/// <summary>Makes a chart readable away from its report.</summary>
internal static class ChartCaption
{
    /// <summary>The chart with its caption, and with an axis that says what its error bars are.</summary>
    /// <param name="provenance">Sentences that give the scenario, the policy, the worlds and the version.</param>
    public static ChartSpec Add(ChartSpec chart, string provenance)
    {
        string?[] sentences = [$"{chart.Title}.", chart.Shows, Marks(chart), ErrorBars(chart), provenance];
        var captioned = chart with { Caption = string.Join(' ', sentences.OfType<string>()) };
        return !chart.HasIntervals ? captioned
            : chart.Rows is null ? captioned with { YTitle = WithInterval(chart.YTitle) }
            : captioned with { XTitle = WithInterval(chart.XTitle) };
    }

    private static string WithInterval(string axis) =>
        axis.Contains("95%", StringComparison.Ordinal) ? axis : $"{axis} ± 95% interval";

    private static string? Marks(ChartSpec chart) =>
        chart.Series switch
        {
            _ when chart.IsMap => null,
            [HeatSeries, ..] => "Each cell is a mean over the worlds, and a darker cell is a larger one.",
            [BoxSeries, ..] => $"Boxes show {Measure(chart.XTitle)}: the median and the quartiles, "
                + "with whiskers to the furthest value within 1.5 times the box's length.",
            [BarSeries, ..] => $"Bars show {Measure(chart.XTitle)}.",
            _ => $"The vertical axis shows {Measure(chart.YTitle)}.",
        };

    private static string? ErrorBars(ChartSpec chart) =>
        chart.HasIntervals
            ? "Error bars are 95% confidence intervals of the mean over the worlds (Student's t)"
                + (chart.Limits is null ? "." : ", cut off at the values that are possible.")
            : null;

    private static string Measure(string axis) =>
        Words.InSentence(axis.Split([", mean and 95%", ", with 95%"], StringSplitOptions.None)[0]);
}
