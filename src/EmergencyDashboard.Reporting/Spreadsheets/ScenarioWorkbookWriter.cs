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
                        SettingsSheet,
                        [
                            ["field", "value"],
                            .. settings,
                        ]
                    )
                )
        );
    }

    private static Sheet ListSheet(string name, JsonObject[] items)
    {
        var keys = items.SelectMany(item => item.Select(entry => entry.Key)).Distinct();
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
