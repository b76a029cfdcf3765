using System.Text.Json.Nodes;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>
/// Combines two versions that changed different things. A place, road, team or store is taken whole from one of
/// them, since its fields depend on each other.
/// </summary>
internal sealed class ScenarioMerge
{
    private static readonly string[] ListsWithIds = ["zones", "links", "teams", "supplyPoints", "goods"];

    private bool _clashes;

    /// <summary>Null if both changed one thing, or if their changes do not fit together.</summary>
    public static Scenario? Of(Scenario original, Scenario mine, Scenario theirs)
    {
        if (MissesEarthquake(original, mine, theirs) || MissesEarthquake(original, theirs, mine))
            return null;
        var (old, my, their) = (FileOf(original), FileOf(mine), FileOf(theirs));
        var merge = new ScenarioMerge();
        var file = new JsonObject(
            my.Concat(their)
                .Select(field => field.Key)
                .Distinct()
                .Select(name => KeyValuePair.Create(name, merge.Field(name, old[name], my[name], their[name])))
                .Where(field => field.Value is not null)
        );
        if (
            merge._clashes
            || Read(file) is not { } merged
            || Errors(merged).Except([.. Errors(mine), .. Errors(theirs)]).Any()
        )
            return null;
        var settled = original.Assumed.Except(mine.Assumed.Intersect(theirs.Assumed));
        return merged with { Assumed = [.. mine.Assumed.Union(theirs.Assumed).Except(settled).Order()] };
    }

    private static JsonObject FileOf(Scenario scenario) => ScenarioWriter.ToJson(scenario with { Assumed = [] });

    private static Scenario? Read(JsonObject file)
    {
        try
        {
            return ScenarioFile.ParseDraft("scenario", file.ToJsonString());
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static IEnumerable<string> Errors(Scenario scenario) =>
        ScenarioValidator.Check(scenario).Where(problem => !problem.IsWarning).Select(problem => problem.Cause);

    /// <summary>Needs and risks that were worked out under one earthquake would be wrong under another.</summary>
    private static bool MissesEarthquake(Scenario original, Scenario shaken, Scenario other) =>
        !SameEarthquake(shaken, original)
        && !SameEarthquake(shaken, other)
        && !(Same(original, other, "zones") && Same(original, other, "links"));

    private static bool Same(Scenario first, Scenario second, string field) =>
        JsonNode.DeepEquals(FileOf(first)[field], FileOf(second)[field]);

    private static bool SameEarthquake(Scenario first, Scenario second) =>
        first.Quake == second.Quake && first.ShakingEffects.SequenceEqual(second.ShakingEffects);

    private static ILookup<string, JsonNode?> ById(JsonNode? list) =>
        (list as JsonArray ?? []).ToLookup(item => $"{item?["id"]}");

    private JsonNode? Field(string name, JsonNode? old, JsonNode? mine, JsonNode? theirs) =>
        name == "formatVersion" ? Math.Max((int?)mine ?? 1, (int?)theirs ?? 1)
        : ListsWithIds.Contains(name) ? List(ById(old), ById(mine), ById(theirs))
        : Changed(old, mine, theirs);

    private JsonArray List(
        ILookup<string, JsonNode?> old,
        ILookup<string, JsonNode?> mine,
        ILookup<string, JsonNode?> theirs
    )
    {
        _clashes |= mine.Concat(theirs).Any(rows => rows.Count() > 1);
        return
        [
            .. mine.Concat(theirs)
                .Select(rows => rows.Key)
                .Distinct()
                .Select(id => Changed(old[id].FirstOrDefault(), mine[id].FirstOrDefault(), theirs[id].FirstOrDefault()))
                .OfType<JsonNode>(),
        ];
    }

    private JsonNode? Changed(JsonNode? old, JsonNode? mine, JsonNode? theirs)
    {
        if (JsonNode.DeepEquals(old, mine))
            return theirs?.DeepClone();
        _clashes |= !JsonNode.DeepEquals(old, theirs) && !JsonNode.DeepEquals(mine, theirs);
        return mine?.DeepClone();
    }
}
