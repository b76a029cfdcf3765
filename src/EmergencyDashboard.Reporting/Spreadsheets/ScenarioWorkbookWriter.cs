using System.Text.Json;
using System.Text.Json.Nodes;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using static EmergencyDashboard.Files.Scenarios.ScenarioWorkbookLayout;

namespace EmergencyDashboard.Reporting.Spreadsheets;

internal static class ScenarioWorkbookWriter
{
    public static byte[] Write(Scenario scenario)
    {
        var json = ScenarioWriter.ToJson(scenario);
        SupplySheets.TakeOut(json);
        var settings = json.Where(field => !ListSheets.Contains(field.Key))
            .SelectMany(field =>
                field.Value is JsonObject group
                    ? group.Select(inner => new[] { $"{field.Key}.{inner.Key}", Plain(inner.Value) })
                    :
                    [
                        [field.Key, Plain(field.Value)],
                    ]
            );
        Sheet[] lists =
        [
            .. ListSheets
                .Where(json.ContainsKey)
                .Select(name => ListSheet(name, [.. json[name]?.AsArray().OfType<JsonObject>() ?? []])),
        ];

        // It opens on the places. The map's lines are of no use to a reader, and come last.
        var drawn = lists.Where(sheet => sheet.Name == "backdrop").ToArray();
        return Workbook.Write([
            .. lists.Except(drawn),
            new Sheet(
                SettingsSheet,
                [
                    ["field", "value"],
                    .. settings,
                ]
            ),
            .. drawn,
        ]);
    }

    private static Sheet ListSheet(string name, JsonObject[] items)
    {
        var keys = items
            .SelectMany(item => item.Select(entry => entry.Key))
            .Distinct()
            .OrderBy(key => key == "geometry");
        (string Key, int Part)[] columns = [.. keys.SelectMany(PartsOf, (key, part) => (key, part))];
        var rows = items.Select(item => columns.Select(column => Cell(item, column.Key, column.Part)));
        return new Sheet(name, [columns.Select(column => column.Key), .. rows]);

        IEnumerable<int> PartsOf(string key)
        {
            var longest = NestedFields.Contains(key) ? items.Max(item => item[key]?.ToJsonString().Length ?? 0) : 0;
            return Enumerable.Range(0, 1 + (longest / LongestCell));
        }

        static object? Cell(JsonObject item, string key, int part) =>
            NestedFields.Contains(key) && Plain(item[key]) is string json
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
