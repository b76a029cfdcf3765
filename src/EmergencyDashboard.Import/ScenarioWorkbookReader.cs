using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Workbooks;
using static EmergencyDashboard.Files.Scenarios.ScenarioWorkbookLayout;

namespace EmergencyDashboard.Import;

internal static class ScenarioWorkbookReader
{
    /// <summary>Null if the file is not such a workbook.</summary>
    public static Scenario? TryRead(SourceFile file)
    {
        if (!HasSettingsSheet(file))
            return null;
        using var book = XlsxReader.Open(file);
        if (
            !book.TryGetWorksheet(SettingsSheet, out var settings)
            || settings.Cell("A2").CachedValue.ToString(CultureInfo.InvariantCulture) != "formatVersion"
        )
            return null;

        var json = new JsonObject();
        foreach (var row in settings.RowsUsed().Skip(1))
        {
            var path = row.Cell(1).CachedValue.ToString(CultureInfo.InvariantCulture).Split('.', 2);
            if (path.Length == 1)
                json[path[0]] = Node([row.Cell(2)], path[0]);
            else if ((json[path[0]] ??= new JsonObject()) is JsonObject group)
                group[path[1]] = Node([row.Cell(2)], path[1]);
        }

        Dictionary<JsonObject, int> rowNumbers = [];
        foreach (var sheet in book.Worksheets.Where(sheet => sheet != settings))
        {
            var keys = sheet
                .Row(1)
                .CellsUsed()
                .GroupBy(
                    cell => cell.CachedValue.ToString(CultureInfo.InvariantCulture),
                    cell => cell.Address.ColumnNumber
                )
                .ToArray();
            JsonArray items = [];
            foreach (var row in sheet.RowsUsed().Skip(1))
            {
                var item = new JsonObject(
                    keys.Select(key => KeyValuePair.Create(key.Key, Node([.. key.Select(row.Cell)], key.Key)))
                        .Where(field => field.Value is not null)
                );
                items.Add(item);
                rowNumbers[item] = row.RowNumber();
            }

            json[sheet.Name] = items;
        }

        SupplySheets.PutBack(file.Name, json, item => rowNumbers[item]);
        return ScenarioFile.ParseNewDraft(file.Name, json.ToJsonString());

        JsonNode? Node(IXLCell[] cells, string name)
        {
            var cell = cells[0];
            try
            {
                return cell.CachedValue switch
                {
                    { IsBlank: true } => null,
                    { IsNumber: true } value => value.GetNumber(),
                    { IsBoolean: true } value => value.GetBoolean(),
                    var value => NestedFields.Contains(name)
                        ? JsonNode.Parse(
                            string.Concat(cells.Select(part => part.CachedValue.ToString(CultureInfo.InvariantCulture)))
                        )
                        : value.ToString(CultureInfo.InvariantCulture),
                };
            }
            catch (JsonException)
            {
                throw new BadInputException(
                    file.Name,
                    [
                        new Problem(
                            $"sheet {cell.Worksheet.Name}, cell {cell.Address}",
                            $"{name} must be written as JSON, as the export wrote it."
                        ),
                    ]
                );
            }
        }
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
