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
    private static readonly string[] Nested = ["serves", "newTeam", "geometry"];

    // A cell holds only so much, so a longer value goes on in further columns of the same name.
    private const int LongestCell = 32_000;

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
            .Select(field => ListSheet(field.Key, [.. field.Value?.AsArray().OfType<JsonObject>() ?? []]));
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
                json[path[0]] = Node([row.Cell(2)], path[0]);
            else if ((json[path[0]] ??= new JsonObject()) is JsonObject group)
                group[path[1]] = Node([row.Cell(2)], path[1]);
        }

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
            json[sheet.Name] = new JsonArray([
                .. sheet
                    .RowsUsed()
                    .Skip(1)
                    .Select(row => new JsonObject(
                        keys.Select(key => KeyValuePair.Create(key.Key, Node([.. key.Select(row.Cell)], key.Key)))
                            .Where(field => field.Value is not null)
                    )),
            ]);
        }

        return ScenarioFile.ParseDraft(file.Name, json.ToJsonString());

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
                    var value => Nested.Contains(name)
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

    private static Sheet ListSheet(string name, JsonObject[] items)
    {
        var keys = items.SelectMany(item => item.Select(entry => entry.Key)).Distinct();
        (string Key, int Part)[] columns = [.. keys.SelectMany(PartsOf, (key, part) => (key, part))];
        var rows = items.Select(item => columns.Select(column => Cell(item, column.Key, column.Part)));
        return new Sheet(name, [columns.Select(column => column.Key), .. rows]);

        IEnumerable<int> PartsOf(string key)
        {
            var longest = Nested.Contains(key) ? items.Max(item => item[key]?.ToJsonString().Length ?? 0) : 0;
            return Enumerable.Range(0, 1 + (longest / LongestCell));
        }

        static object? Cell(JsonObject item, string key, int part) =>
            Nested.Contains(key) && Plain(item[key]) is string json
                ? json.Chunk(LongestCell).Select(letters => new string(letters)).ElementAtOrDefault(part)
                : Plain(item[key]);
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
