using ClosedXML.Excel;
using EmergencyDashboard.Reporting.Documents;

namespace EmergencyDashboard.Reporting.Spreadsheets;

/// <param name="Rows">
/// The header, then the data. A <see cref="Figure"/> keeps its full value, and is shown rounded.
/// </param>
internal sealed record Sheet(string Name, IEnumerable<IEnumerable<object?>> Rows)
{
    /// <summary>They are bold, and stay in view.</summary>
    public int HeaderRows { get; init; } = 1;

    /// <summary>It prints across one page's width, with its header on every page.</summary>
    public bool IsForPrint { get; init; }
}

/// <summary>Writes XLSX files. Text is stored as text, so a name such as =1+1 never becomes a formula.</summary>
internal static class Workbook
{
    private const int LongestName = 31;
    private const int WidestColumn = 70;
    private const int LongestText = 32_767;
    private const string TimeFormat = "yyyy-mm-dd hh:mm";

    public static byte[] Write(IEnumerable<Sheet> sheets)
    {
        using var book = new XLWorkbook();
        foreach (var given in sheets)
        {
            var sheet = book.AddWorksheet(FreeName(book, given.Name));
            var widths = new Dictionary<int, int>();
            foreach (var (row, cells) in given.Rows.Index())
            {
                // A text that has its row to itself runs on over the empty cells beside it.
                var isAlone = !cells.Skip(1).Any();
                foreach (var (column, value) in cells.Index())
                {
                    var cell = sheet.Cell(row + 1, column + 1);
                    var letters = isAlone ? 0 : (value as string)?.Length ?? 0;
                    cell.Value = Cell(value is Figure figure ? figure.Value : value);
                    if (value is Figure { Decimals: var decimals })
                        cell.Style.NumberFormat.Format = $"#,##0.{new string('0', decimals)}".TrimEnd('.');
                    else if (value is DateTime)
                        (cell.Style.NumberFormat.Format, letters) = (TimeFormat, TimeFormat.Length);
                    else if (letters > WidestColumn)
                        cell.Style.Alignment.WrapText = true;
                    widths[column] = Math.Max(widths.GetValueOrDefault(column, 10), letters);
                }
            }

            // Widths come from letter counts, because measuring text needs fonts that a server may lack.
            foreach (var (column, letters) in widths)
                sheet.Column(column + 1).Width = Math.Min(WidestColumn, letters + 3);
            sheet.Rows(1, given.HeaderRows).Style.Font.Bold = true;
            sheet.SheetView.FreezeRows(given.HeaderRows);
            if (given.IsForPrint)
                LayOutForPrint(sheet, given.HeaderRows);
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    private static void LayOutForPrint(IXLWorksheet sheet, int headerRows)
    {
        foreach (var column in sheet.ColumnsUsed().Skip(1))
        {
            var isNumeric = column.CellsUsed().Any(cell => cell.DataType == XLDataType.Number);
            column
                .Style.Alignment.SetHorizontal(
                    isNumeric ? XLAlignmentHorizontalValues.Right : XLAlignmentHorizontalValues.Left
                )
                .Alignment.SetIndent(1);
        }

        var page = sheet.PageSetup;
        (page.PaperSize, page.PageOrientation) = (XLPaperSize.A4Paper, XLPageOrientation.Landscape);
        page.FitToPages(1, 0);
        page.SetRowsToRepeatAtTop(1, headerRows);
    }

    // ClosedXML takes a leading apostrophe for Excel's text marker and drops it.
    private static XLCellValue Cell(object? value) =>
        value switch
        {
            string text => (text.StartsWith('\'') ? "'" : "") + text[..Math.Min(text.Length, LongestText - 1)],
            double number when !double.IsFinite(number) => Blank.Value,
            _ => XLCellValue.FromObject(value, System.Globalization.CultureInfo.InvariantCulture),
        };

    private static string FreeName(XLWorkbook book, string wanted)
    {
        var name = string.Concat(
            PrintableText
                .Of(wanted)
                .Select(letter =>
                    @"\/?*[]:'".Contains(letter) || char.IsControl(letter) || char.IsSurrogate(letter) ? '_' : letter
                )
                .Take(LongestName - 5)
        );
        return Enumerable
            .Range(1, 999)
            .Select(count => count == 1 ? name : $"{name} {count}")
            .First(candidate => !book.Worksheets.Contains(candidate));
    }
}
