using System.Text.Json;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;

namespace EmergencyDashboard.Files.Scenarios;

/// <summary>Reads <c>{"plan": {"ST1": ["CT", "QLT"]}}</c>.</summary>
internal static class PlanFile
{
    public const int FormatVersion = 1;

    public static PlanPolicy Parse(string source, string text, Scenario scenario)
    {
        var input = new JsonInput(source, text);
        var plan = new PlanPolicy(
            input.Read(fields =>
            {
                ScenarioFile.CheckVersion(source, fields, fields.OptionalNumber("formatVersion") ?? 1, FormatVersion);
                return fields.Object("plan", ReadStops) ?? [];
            })
        );
        input.Finish(plan.Check(scenario));
        return plan;
    }

    public static string Write(IEnumerable<KeyValuePair<string, List<string>>> zonesByTeam) =>
        JsonSerializer.Serialize(new { formatVersion = FormatVersion, plan = zonesByTeam.ToDictionary() });

    private static Dictionary<string, ImmutableArray<string>> ReadStops(JsonFields teams)
    {
        var stops = new Dictionary<string, ImmutableArray<string>>();
        foreach (var team in teams.Names)
        {
            if (!stops.TryAdd(JsonInput.Tidy(team), teams.OptionalTexts(team) ?? []))
                teams.Error(team, "is given twice.");
        }

        return stops;
    }
}
