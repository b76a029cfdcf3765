using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Recognition;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>Where an import stands, in a sentence or two.</summary>
internal static class ImportHeadline
{
    private const int MostNames = 5;

    public static string Of(ImportResult? result, ImportState state) =>
        result switch
        {
            null when state.Files.IsEmpty => "Choose a file to begin. A table of villages with a name, a population "
                + "and coordinates is enough.",
            null =>
                "There are no places yet. Add a table of villages, an OpenStreetMap extract or an exported scenario.",
            { Changes: null, Preview: { } saved }
                when state.Saved is not null && state.Files.IsEmpty && state.Options.Quake is null =>
                $"As saved: {Size(saved)} Choose a file to add, or an epicentre.",
            { Draft: { } draft } => $"{Size(draft)} It cannot run yet, but you can save it and mend it in the editor.",
            { Scenario: null, Preview: { } read } when read.Zones.Any(zone => zone.NominalNeed > 0) =>
                $"So far {Words.Count(read.PlaceCount, "place", "places")} and "
                    + $"{Words.People(read.Zones.Sum(zone => zone.NominalNeed))} in need. Something is still needed.",
            { Scenario: null } => "Something is still needed. Mend it on this page, or in the file.",
            { LacksLinks: true } => "There are no roads, and no coordinates to estimate them from. "
                + "Add a file of roads, or keep the places as a draft and connect them by hand.",
            { Scenario: var scenario } => Size(scenario) + CutOff(result.CutOff) + result.Roads?.Damage.Caution,
        };

    /// <summary>What each file was taken for, since its own card may be out of sight.</summary>
    public static string OfFiles(ImportState state)
    {
        var roles = state.Roles;
        var clauses = state.Files.Select(
            (file, index) =>
                roles.RoleOf(index) is var role and not FileRole.Unused
                    ? $"{file.File.Name} is read as {FileRoles.Noun(role)}"
                    : $"{file.File.Name} is not used"
        );
        return $"{Words.List(clauses)}. You can change each below.";
    }

    private static string Size(Scenario scenario) =>
        $"{Words.Count(scenario.PlaceCount, "place", "places")}, {Words.Count(scenario.Links.Length, "road", "roads")} "
        + (scenario.ClosedAtStart().Count is > 0 and var closed ? $"({Words.Number(closed)} closed) " : "")
        + $"and {Words.People(scenario.Zones.Sum(zone => zone.NominalNeed))} in need.";

    private static string CutOff(ImmutableArray<Zone> zones) =>
        zones.IsEmpty ? ""
        : zones.Length > MostNames ? $" {Words.Number(zones.Length)} places are cut off."
        : $" {Words.List(zones.Select(zone => zone.DisplayName))} {(zones.Length == 1 ? "is" : "are")} cut off.";
}
