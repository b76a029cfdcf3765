namespace EmergencyDashboard.Files.Scenarios;

/// <summary>
/// A whole scenario as a workbook: a sheet for each list of the scenario file and one for the rest, under the file's
/// own field names. <see cref="SupplySheets"/> adds two.
/// </summary>
internal static class ScenarioWorkbookLayout
{
    public const string SettingsSheet = "scenario";

    /// <summary>A cell holds only so much, so a longer value goes on in further columns of the same name.</summary>
    public const int LongestCell = 32_000;

    public static readonly ImmutableArray<string> ListSheets =
    [
        "zones",
        "links",
        "teams",
        "supplyPoints",
        "goods",
        "stock",
        "arrivals",
        "disruptions",
        "shakingEffects",
        "backdrop",
    ];

    /// <summary>These are text even if they look like a number, as an id may.</summary>
    public static readonly ImmutableArray<string> TextFields =
    [
        "id",
        "name",
        "description",
        "attribution",
        "area",
        "from",
        "to",
        "start",
        "zone",
        "link",
        "team",
        "supplyPoint",
        "good",
        "unit",
        "text",
    ];

    /// <summary>These hold a list or an object, which a cell keeps as JSON.</summary>
    public static readonly ImmutableArray<string> NestedFields =
    [
        "serves",
        "newTeam",
        "geometry",
        "assumed",
        "covered",
    ];
}
