using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;

namespace EmergencyDashboard.Reporting.Spreadsheets;

/// <summary>A report as the sheets of a workbook.</summary>
internal static class ReportSheets
{
    /// <summary>The findings, and then each section's table.</summary>
    public static IEnumerable<Sheet> Of(Report report) =>
        report
            .Sections.SelectMany(
                section => new[] { section.Table }.OfType<Table>(),
                (section, table) => Of(section.Heading, table)
            )
            .Prepend(
                new Sheet(
                    "Findings",
                    [
                        [report.Title],
                        [report.Source],
                        .. report.Sections.Select(section => new[] { section.Heading, section.Text }),
                    ]
                )
            );

    /// <summary>A list of the charts with their captions, and then each chart's numbers.</summary>
    public static IEnumerable<Sheet> OfCharts(Report report)
    {
        (string Sheet, ChartSpec Chart)[] charts =
        [
            .. report.Sections.SelectMany(section => section.Charts).Select((chart, at) => ($"Figure {at + 1}", chart)),
        ];
        var list = charts.Select(entry => new[] { entry.Sheet, entry.Chart.Title, entry.Chart.Caption });
        return charts
            .Select(entry => new Sheet(entry.Sheet, ChartTable.Of(entry.Chart)))
            .Prepend(
                new Sheet(
                    "Figures",
                    [
                        ["Sheet", "Title", "Caption"],
                        .. list,
                    ]
                )
            );
    }

    public static Sheet Of(string name, Table table) => new(name, [table.Header, .. table.Rows]);
}
