using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;

namespace EmergencyDashboard.Files.Scenarios;

/// <summary>Reads <c>{"plan": {"ST1": ["CT", "QLT"]}}</c>.</summary>
internal static class PlanFile
{
    public const int FormatVersion = 1;

    private static readonly ListLimit Stops = new(1_000_000, "stops");

    public static PlanPolicy Parse(string source, string text, Scenario scenario)
    {
        var input = new JsonInput(source, text);
        var plan = new PlanPolicy(
            input.Read(fields =>
            {
                ScenarioFile.CheckVersion(source, fields, fields.OptionalNumber("formatVersion") ?? 1, FormatVersion);
                return fields.Object("plan", teams => ReadStops(teams, scenario)) ?? [];
            })
        );
        input.Finish(plan.Check(scenario));
        return plan;
    }

    public static string Write(IEnumerable<KeyValuePair<string, List<string>>> zonesByTeam) =>
        JsonSerializer.Serialize(new { formatVersion = FormatVersion, plan = zonesByTeam.ToDictionary() });

    private static Dictionary<string, ImmutableArray<string>> ReadStops(JsonFields teams, Scenario scenario)
    {
        var stops = new Dictionary<string, ImmutableArray<string>>();
        foreach (var team in teams.Names)
        {
            var id = JsonInput.Tidy(team);
            var listed = teams.OptionalTexts(team, Stops) ?? [];

            // Checking the plan would copy such an id into the place of every stop.
            if (id.Length > ScenarioLimits.LongestName && TeamRoster.Everyone(scenario).All(known => known.Id != id))
                teams.Error(team, Checks.Excess(id.Length, ScenarioLimits.LongestName, "characters"));
            else if (!stops.TryAdd(id, listed))
                teams.Error(team, "is given twice.");
        }

        return stops;
    }
}
