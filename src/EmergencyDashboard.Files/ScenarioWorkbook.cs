using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Import;

namespace EmergencyDashboard.Files;

/// <summary>A whole scenario as a workbook: a sheet for each list of the scenario file and one for the rest, under the file's own field names.</summary>
internal static class ScenarioWorkbook
{
    private const string Settings = "scenario";

    // These hold a list or an object, which a cell keeps as JSON.
    private static readonly string[] Nested = ["serves", "newTeam"];

    public static byte[] Write(Scenario scenario)
    {
        var json = ScenarioWriter.ToJson(scenario);
        var settings = json.Where(field => field.Value is not JsonArray)
            .SelectMany(field =>
                field.Value is JsonObject group
                    ? group.Select(inner => new[] { $"{field.Key}.{inner.Key}", Plain(inner.Value) })
                    :
                    [
                        [field.Key, Plain(field.Value)],
                    ]
            );
        var lists = json.Where(field => field.Value is JsonArray)
            .Select(field =>
            {
                JsonObject[] items = [.. field.Value?.AsArray().OfType<JsonObject>() ?? []];
                string[] keys = [.. items.SelectMany(item => item.Select(entry => entry.Key)).Distinct()];
                return new Sheet(field.Key, [keys, .. items.Select(item => keys.Select(key => Plain(item[key])))]);
            });
        return Workbook.Write(
            lists
                .Reverse()
                .Append(
                    new Sheet(
                        Settings,
                        [
                            ["field", "value"],
                            .. settings,
                        ]
                    )
                )
        );
    }

    /// <summary>Null if the file is not such a workbook.</summary>
    public static Scenario? TryRead(SourceFile file)
    {
        if (!GridReader.IsWorkbook(file))
            return null;
        using var book = GridReader.OpenWorkbook(file);
        if (
            !book.TryGetWorksheet(Settings, out var settings)
            || settings.Cell("A2").CachedValue.ToString(CultureInfo.InvariantCulture) != "formatVersion"
        )
            return null;

        var json = new JsonObject();
        foreach (var row in settings.RowsUsed().Skip(1))
        {
            var path = row.Cell(1).CachedValue.ToString(CultureInfo.InvariantCulture).Split('.', 2);
            if (path.Length == 1)
                json[path[0]] = Node(row.Cell(2), path[0]);
            else if ((json[path[0]] ??= new JsonObject()) is JsonObject group)
                group[path[1]] = Node(row.Cell(2), path[1]);
        }

        foreach (var sheet in book.Worksheets.Where(sheet => sheet != settings))
        {
            var keys = sheet
                .Row(1)
                .CellsUsed()
                .Select(cell =>
                    (Column: cell.Address.ColumnNumber, Name: cell.CachedValue.ToString(CultureInfo.InvariantCulture))
                )
                .DistinctBy(key => key.Name)
                .ToArray();
            json[sheet.Name] = new JsonArray([
                .. sheet
                    .RowsUsed()
                    .Skip(1)
                    .Select(row => new JsonObject(
                        keys.Select(key => KeyValuePair.Create(key.Name, Node(row.Cell(key.Column), key.Name)))
                            .Where(field => field.Value is not null)
                    )),
            ]);
        }

        return ScenarioFile.ParseDraft(file.Name, json.ToJsonString());

        JsonNode? Node(IXLCell cell, string name)
        {
            try
            {
                return cell.CachedValue switch
                {
                    { IsBlank: true } => null,
                    { IsNumber: true } value => value.GetNumber(),
                    { IsBoolean: true } value => value.GetBoolean(),
                    var value => Nested.Contains(name)
                        ? JsonNode.Parse(value.ToString(CultureInfo.InvariantCulture))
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

    private static object? Plain(JsonNode? node) =>
        node?.GetValueKind() switch
        {
            null => null,
            JsonValueKind.String => node.GetValue<string>(),
            JsonValueKind.Number => node.GetValue<double>(),
            JsonValueKind.True or JsonValueKind.False => node.GetValue<bool>(),
            _ => node.ToJsonString(),
        };
}
