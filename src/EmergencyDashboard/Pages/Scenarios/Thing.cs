using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The lists of a scenario whose members can be chosen and removed.</summary>
internal enum Part
{
    Place,
    Road,
    Team,
    Store,
    Good,
    Disruption,
}

/// <param name="Index">In the scenario's own list, where junctions count as places.</param>
internal readonly record struct Thing(Part Part, int Index)
{
    /// <summary>As the validator names it, such as <c>zones[3]</c>.</summary>
    public string Path => $"{Part.Path()}[{Index}]";

    public static Thing Last(Part part, Scenario scenario) => new(part, part.CountIn(scenario) - 1);

    /// <summary>What a validator's place lies in, if anything.</summary>
    public static Thing? At(string place) =>
        place.Split('[', ']') is [var list, var row, ..]
        && Parts.At(list) is { } part
        && int.TryParse(row, out var index)
            ? new Thing(part, index)
            : null;
}

internal static class Parts
{
    public static Part? At(string path) =>
        Enum.GetValues<Part>().Cast<Part?>().FirstOrDefault(part => part?.Path() == path);

    public static bool IsOnMap(this Part part) => part is not (Part.Good or Part.Disruption);

    public static string Noun(this Part part) => part.ToString().ToLowerInvariant();

    public static string Title(this Part part) => $"{part}s";

    public static string Path(this Part part) =>
        part switch
        {
            Part.Place => "zones",
            Part.Road => "links",
            Part.Team => "teams",
            Part.Store => "supplyPoints",
            Part.Good => "goods",
            Part.Disruption => "disruptions",
        };

    public static int CountIn(this Part part, Scenario scenario) =>
        part switch
        {
            Part.Place => scenario.Zones.Length,
            Part.Road => scenario.Links.Length,
            Part.Team => scenario.Teams.Length,
            Part.Store => scenario.SupplyPoints.Length,
            Part.Good => scenario.Goods.Length,
            Part.Disruption => scenario.Disruptions.Length,
        };
}
