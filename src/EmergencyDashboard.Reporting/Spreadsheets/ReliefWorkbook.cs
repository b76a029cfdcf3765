using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Relief;

namespace EmergencyDashboard.Reporting.Spreadsheets;

/// <summary>A mission with goods as a workbook: its report, and the tables that are too long to read in one.</summary>
internal static class ReliefWorkbook
{
    public static byte[] Write(ReliefProgress progress, Report report) =>
        Workbook.Write([
            .. ReportSheets.Of(report),
            ReportSheets.Of("Places by day", ReliefTables.PlacesByDay(progress)),
            ReportSheets.Of("Stock by day", ReliefTables.StockByDay(progress)),
        ]);
}
