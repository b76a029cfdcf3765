using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.Pages.Orders;

/// <summary>Every team's sheet at one moment.</summary>
/// <param name="Source">Printed on each sheet, so that one that is handed to a driver says what it is from.</param>
internal sealed record SheetSet(string Source, string FileStem, SheetTable[] Tables, string? LeftOut)
{
    public static SheetSet Of(string source, string fileStem, Situation now, OrderSheet[] sheets) =>
        new(
            source,
            fileStem,
            Array.ConvertAll(sheets, sheet => SheetTables.Of(now.Region, sheet)),
            SheetTables.LeftOut(now, sheets)
        );

    /// <param name="team">All stay if no team has that id.</param>
    public SheetSet For(string? team) =>
        Array.Find(Tables, table => table.Team == team) is { } own
            ? this with
            {
                Tables = [own],
                FileStem = $"{FileStem}-{BrowserFiles.FileStem(team)}",
            }
            : this;

    public byte[] ToWorkbook() =>
        Workbook.Write(
            Tables
                .Select(table => new Sheet(
                    table.Team,
                    [table.Header, .. table.Rows, [], [table.Opening], [table.Closing]]
                ))
                .Append(
                    new Sheet(
                        "About",
                        [
                            ["Orders"],
                            [Source],
                            [SheetTables.Caveat],
                            [LeftOut],
                        ]
                    )
                )
        );
}
