using System.Globalization;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import;

/// <summary>
/// Puts the validator's problems in the terms of the user's tables: a zone's name, and not a path into JSON.
/// </summary>
internal static partial class ValidatorNotes
{
    public static void Add(Scenario scenario, string zonesFile, string linksFile, ImportNotes notes)
    {
        // With no roads at all, a warning for each zone that cannot be reached would say nothing.
        foreach (
            var problem in ScenarioValidator
                .CheckNew(scenario)
                .Where(problem => !problem.IsWarning || !scenario.Links.IsEmpty)
        )
        {
            var path = PathToEntry().Match(problem.Place);
            if (!path.Success)
            {
                notes.Add(zonesFile, problem with { Place = "", Cause = $"{problem}" });
                continue;
            }

            var index = int.Parse(path.Groups[2].Value, CultureInfo.InvariantCulture);
            var isZone = path.Groups[1].Value == "zones";
            var entry = isZone
                ? $"zone \"{scenario.Zones[index].DisplayName}\""
                : $"road \"{scenario.Links[index].Id}\"";
            var place = Fields.Named(path.Groups[3].Value) is { } field ? $"{entry}, its {field.Noun}" : entry;
            notes.Add(isZone ? zonesFile : linksFile, problem with { Place = place });
        }

        var endless = scenario
            .Links.Where(link => link.Minutes > 60 * scenario.HorizonHours)
            .Select(link => link.Id)
            .ToArray();
        if (endless.Length > 0)
            notes.Warn(linksFile, "", $"these roads take longer than the whole mission: {ImportNotes.Named(endless)}.");
    }

    [GeneratedRegex(@"^(zones|links)\[([0-9]+)\]\.?(\w*)")]
    private static partial Regex PathToEntry();
}
