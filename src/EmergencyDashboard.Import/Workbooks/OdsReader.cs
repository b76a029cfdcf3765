using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Layers;

namespace EmergencyDashboard.Import.Workbooks;

/// <summary>OpenDocument spreadsheets, as LibreOffice saves them.</summary>
internal static class OdsReader
{
    private const string Content = "content.xml";
    private const int LongestRepeat = 1 << 20;

    public static bool IsOds(ZipArchive zip) => zip.GetEntry(Content) is not null;

    public static SheetEntry[] Sheets(string file, ZipArchive zip)
    {
        var root = SafeXml.Load(Archives.Bytes(file, zip.Entries.First(entry => entry.FullName == Content)));
        var hiddenStyles = root.Within("table-properties")
            .Where(properties => properties.Setting("display") == "false")
            .Select(properties => properties.Parent?.Setting("name"))
            .ToHashSet();
        return
        [
            .. root.Within("table")
                .Select(table => new SheetEntry(table.Setting("name") ?? "", () => Read(file, table))
                {
                    IsHidden = hiddenStyles.Contains(table.Setting("style-name")),
                }),
        ];
    }

    private static Grid Read(string file, XElement table)
    {
        var sheet = new WorkbookSheet(file);
        var row = 0;
        foreach (var element in table.Within("table-row"))
        {
            var repeats = Count(element, "number-rows-repeated");
            var isFilled = element.Elements().Any(cell => CellOf(cell).Text.Length > 0);
            for (var copy = 0; isFilled && copy < repeats; copy++)
                ReadRow(sheet, element, row + copy);
            row = checked(row + repeats);
        }

        return sheet.ToGrid();
    }

    private static void ReadRow(WorkbookSheet sheet, XElement element, int row)
    {
        if (element.Setting("visibility") is "collapse" or "filter")
            sheet.HiddenRows.Add(row);
        var column = 0;
        foreach (var source in element.Elements())
        {
            var cell = CellOf(source);
            var repeats = Count(source, "number-columns-repeated");
            for (var copy = 0; cell.Text.Length > 0 && copy < repeats; copy++)
                sheet.Set(row, column + copy, cell);
            var lastRow = row + Count(source, "number-rows-spanned") - 1;
            var lastColumn = column + Count(source, "number-columns-spanned") - 1;
            if (lastRow > row || lastColumn > column)
                sheet.Merged.Add(new MergedRange(row, column, lastRow, lastColumn));
            column = checked(column + repeats);
        }
    }

    private static int Count(XElement element, string name) =>
        int.TryParse(element.Setting(name), out var count) ? Math.Clamp(count, 1, LongestRepeat) : 1;

    private static Cell CellOf(XElement cell) =>
        cell.Setting("value-type") switch
        {
            "float" or "currency" => Cell.Of(XmlConvert.ToDouble(cell.Setting("value") ?? "")),
            "percentage" => Cell.OfShare(XmlConvert.ToDouble(cell.Setting("value") ?? "")),
            "time" => Cell.OfDuration(XmlConvert.ToTimeSpan(cell.Setting("time-value") ?? "").TotalMinutes),
            _ => Cell.Of(string.Join('\n', cell.Elements().Where(part => part.Name.LocalName == "p").Select(TextOf))),
        };

    // Spaces after the first are elements of their own.
    private static string TextOf(XElement paragraph) =>
        string.Concat(
            paragraph
                .DescendantNodes()
                .Select(node =>
                    node switch
                    {
                        XText text => text.Value,
                        XElement { Name.LocalName: "s" or "tab" or "line-break" } => " ",
                        _ => "",
                    }
                )
        );
}
