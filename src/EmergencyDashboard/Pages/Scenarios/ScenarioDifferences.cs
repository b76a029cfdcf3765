using System.Text.Json;
using System.Text.Json.Nodes;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

internal sealed record Difference(string What, string Mine, string Theirs);

/// <summary>What differs between two versions. It compares their files, so that no stored field can be missed.</summary>
internal sealed class ScenarioDifferences
{
    private const string Absent = "not there";
    private const string Empty = "empty";

    private static readonly Dictionary<string, string> Nouns = new()
    {
        ["zones"] = "Place",
        ["links"] = "Road",
        ["teams"] = "Team",
        ["supplyPoints"] = "Store",
        ["goods"] = "Good",
        ["disruptions"] = "Disruption",
        ["shakingEffects"] = "Row of shaking effects",
    };

    private static readonly string[] ZoneFields = ["from", "to", "start", "zone", "serves"];

    private readonly Dictionary<string, string> _zoneNames;

    private ScenarioDifferences(IEnumerable<Zone> zones) =>
        _zoneNames = zones
            .DistinctBy(zone => zone.Id)
            .ToDictionary(zone => zone.Id, zone => zone.IsJunction ? "a junction" : zone.DisplayName);

    public static Difference[] Between(Scenario mine, Scenario theirs)
    {
        var (first, second) = (
            ScenarioWriter.ToJson(mine.ReadyForEditing()),
            ScenarioWriter.ToJson(theirs.ReadyForEditing())
        );
        var comparer = new ScenarioDifferences(mine.Zones.Concat(theirs.Zones));
        return
        [
            .. FieldsThatDiffer(first, second)
                .Where(name => name != "formatVersion")
                .SelectMany(name =>
                    Nouns.ContainsKey(name)
                        ? comparer.OfList(name, first[name] as JsonArray, second[name] as JsonArray)
                        : comparer.OfValue("", name, first[name], second[name])
                ),
        ];
    }

    private static IEnumerable<string> FieldsThatDiffer(JsonObject mine, JsonObject theirs) =>
        mine.Concat(theirs)
            .Select(field => field.Key)
            .Distinct()
            .Where(name => !JsonNode.DeepEquals(mine[name], theirs[name]));

    /// <summary>By id, or by their number where they have none.</summary>
    private static Dictionary<string, JsonObject> Keyed(JsonArray? list) =>
        (list ?? [])
            .OfType<JsonObject>()
            .Select((item, index) => (Key: item["id"]?.ToString() ?? $"{index + 1}", Item: item))
            .DistinctBy(entry => entry.Key)
            .ToDictionary();

    private IEnumerable<Difference> OfList(string list, JsonArray? myList, JsonArray? theirList)
    {
        var (mine, theirs) = (Keyed(myList), Keyed(theirList));
        foreach (var key in mine.Keys.Union(theirs.Keys))
        {
            var (my, their) = (mine.GetValueOrDefault(key), theirs.GetValueOrDefault(key));
            var what = $"{Nouns[list]} {NameOf(my ?? their ?? [], key)}";
            Difference[] found =
                my is null || their is null
                    ? [new(what, my is null ? Absent : "there", their is null ? Absent : "there")]
                    :
                    [
                        .. FieldsThatDiffer(my, their)
                            .SelectMany(name => OfValue($"{what}: ", $"{list}[0].{name}", my[name], their[name])),
                    ];
            foreach (var difference in found)
                yield return difference;
        }
    }

    private IEnumerable<Difference> OfValue(string owner, string place, JsonNode? mine, JsonNode? theirs)
    {
        var field = place[(place.LastIndexOf('.') + 1)..];
        if (field is "geometry" or "backdrop")
            return
            [
                new(owner + (field == "geometry" ? "Course on the map" : "Lines on the map"), "one drawing", "another"),
            ];
        if (mine is JsonObject my && theirs is JsonObject their)
            return FieldsThatDiffer(my, their)
                .SelectMany(name => OfValue(owner, $"{place}.{name}", my[name], their[name]));
        return [new(owner + FieldNames.TitleOf(place), Shown(field, mine), Shown(field, theirs))];
    }

    private string NameOf(JsonObject item, string key) =>
        item["name"]?.ToString()
        ?? (item["from"] is { } from ? $"from {Shown("from", from)} to {Shown("to", item["to"])}" : key);

    private string Shown(string field, JsonNode? value) =>
        value switch
        {
            null or JsonArray { Count: 0 } => Empty,
            JsonArray items => string.Join("; ", items.Select(item => Shown(field, item))),
            JsonObject fields => string.Join(
                ", ",
                fields.Select(inner => $"{inner.Key} {Shown(inner.Key, inner.Value)}")
            ),
            _ => value.GetValueKind() switch
            {
                JsonValueKind.True => "yes",
                JsonValueKind.False => "no",
                JsonValueKind.Number => Words.Exact(value.GetValue<double>()),
                _ when ZoneFields.Contains(field) => _zoneNames.GetValueOrDefault(value.ToString(), value.ToString()),
                _ => value.ToString(),
            },
        };
}
