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

    public static Sheet Of(string name, Table table) => new(name, [table.Header, .. table.Rows]);
}
