using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;
using ExcelDataReader;

namespace EmergencyDashboard.Import.Workbooks;

/// <summary>Excel's format until 2003.</summary>
internal static class XlsReader
{
    private static readonly DateTime DayZero = new(1899, 12, 31);

    public static bool IsXls(ReadOnlySpan<byte> start) => start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static SheetEntry[] Sheets(SourceFile file)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(file.Bytes));
            List<SheetEntry> sheets = [];
            do
            {
                var sheet = Read(file.Name, reader);
                sheets.Add(new SheetEntry(reader.Name, sheet.ToGrid) { IsHidden = reader.VisibleState != "visible" });
            } while (reader.NextResult());
            return [.. sheets];
        }
        catch (Exception error) when (error is not RefusalException)
        {
            throw new BadInputException(
                file.Name,
                "this Excel file is damaged or has a password. Save it again as XLSX or CSV, with no password."
            );
        }
    }

    private static WorkbookSheet Read(string file, IExcelDataReader reader)
    {
        var sheet = new WorkbookSheet(file);
        foreach (var range in reader.MergeCells ?? [])
            sheet.Merged.Add(new MergedRange(range.FromRow, range.FromColumn, range.ToRow, range.ToColumn));
        for (var row = 0; reader.Read(); row++)
        {
            if (reader.RowHeight == 0)
                sheet.HiddenRows.Add(row);
            for (var column = 0; column < reader.FieldCount; column++)
                sheet.Set(row, column, CellOf(reader, column));
        }

        return sheet;
    }

    private static Cell CellOf(IExcelDataReader reader, int column)
    {
        return reader.GetValue(column) switch
        {
            double number => Shown(number),
            int number => Shown(number),
            TimeSpan duration => Cell.OfDuration(duration.TotalMinutes),
            DateTime time when Shown((time - DayZero).TotalDays) is { Format: CellFormat.Duration } duration =>
                duration,
            var other => Cell.OfValue(other),
        };

        Cell Shown(double number) =>
            WorkbookSheet.NumberCell(
                number,
                reader.GetNumberFormatIndex(column),
                reader.GetNumberFormatString(column) ?? ""
            );
    }
}
