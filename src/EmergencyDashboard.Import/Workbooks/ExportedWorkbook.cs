using System.Globalization;
using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using static EmergencyDashboard.Files.Scenarios.ScenarioWorkbookLayout;

namespace EmergencyDashboard.Import.Workbooks;

/// <summary>Tells a scenario's own workbook from any other.</summary>
internal static class ExportedWorkbook
{
    /// <summary>Null if the file is not such a workbook.</summary>
    public static XLWorkbook? TryOpen(SourceFile file)
    {
        if (!HasSettingsSheet(file))
            return null;
        var book = XlsxReader.Open(file);
        if (
            book.TryGetWorksheet(SettingsSheet, out var settings)
            && settings.Cell("A2").CachedValue.ToString(CultureInfo.InvariantCulture) == "formatVersion"
        )
            return book;
        book.Dispose();
        return null;
    }

    // Opening a workbook is slow, so its list of sheets is looked at first.
    private static bool HasSettingsSheet(SourceFile file)
    {
        try
        {
            using var zip = Archives.IsZip(file.Bytes) ? new ZipArchive(new MemoryStream(file.Bytes)) : null;
            return zip?.GetEntry("xl/workbook.xml") is { } sheets
                && Encoding
                    .UTF8.GetString(Archives.Bytes(file.Name, sheets))
                    .Contains($"\"{SettingsSheet}\"", StringComparison.OrdinalIgnoreCase);
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            // The reader of tables names the damage.
            return false;
        }
    }
}
