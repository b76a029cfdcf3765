using System.Globalization;
using System.IO.Compression;
using ClosedXML.Excel;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Workbooks;

internal static class XlsxReader
{
    public static bool IsXlsx(ZipArchive zip) => zip.GetEntry("[Content_Types].xml") is not null;

    public static XLWorkbook Open(SourceFile file)
    {
        try
        {
            using (var zip = new ZipArchive(new MemoryStream(file.Bytes)))
                Archives.CheckUnpackedSize(file.Name, zip);
            return new XLWorkbook(new MemoryStream(file.Bytes));
        }
        catch (Exception error) when (error is not RefusalException)
        {
            throw new BadInputException(
                file.Name,
                "this is not a workbook that can be read. Save it again as XLSX or CSV."
            );
        }
    }

    public static SheetEntry[] Sheets(string file, XLWorkbook book) =>
        [
            .. book.Worksheets.Select(sheet => new SheetEntry(sheet.Name, () => Read(file, sheet))
            {
                IsHidden = sheet.Visibility != XLWorksheetVisibility.Visible,
                IsActive = sheet.TabActive,
            }),
        ];

    private static Grid Read(string file, IXLWorksheet source)
    {
        var sheet = new WorkbookSheet(file);
        foreach (var row in source.RowsUsed())
        {
            if (row.IsHidden)
                sheet.HiddenRows.Add(row.RowNumber() - 1);
            foreach (var cell in row.CellsUsed())
                sheet.Set(row.RowNumber() - 1, cell.Address.ColumnNumber - 1, CellOf(cell));
        }

        foreach (var range in source.MergedRanges)
        {
            var first = range.RangeAddress.FirstAddress;
            var last = range.RangeAddress.LastAddress;
            sheet.Merged.Add(
                new MergedRange(first.RowNumber - 1, first.ColumnNumber - 1, last.RowNumber - 1, last.ColumnNumber - 1)
            );
        }

        return sheet.ToGrid();
    }

    // A formula's saved result is used, so nothing in a workbook is ever run.
    private static Cell CellOf(IXLCell cell)
    {
        var value = cell.CachedValue;
        if (!value.IsUnifiedNumber)
            return Cell.Of(value.ToString(CultureInfo.InvariantCulture));
        var format = cell.Style.NumberFormat;
        var number = WorkbookSheet.NumberCell(value.GetUnifiedNumber(), format.NumberFormatId, format.Format);
        var isDate = value.IsDateTime && number.Format != CellFormat.Duration;
        return isDate
            ? Cell.Of(value.ToString(CultureInfo.InvariantCulture)) with
            {
                Time = value.GetDateTime(),
            }
            : number;
    }
}
