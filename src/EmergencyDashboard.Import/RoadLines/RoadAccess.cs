namespace EmergencyDashboard.Import.RoadLines;

/// <summary>Whom OpenStreetMap's tags allow on a way or through a gate.</summary>
internal static class RoadAccess
{
    private static readonly string[] FromMostSpecific =
    [
        "emergency",
        "hgv",
        "motorcar",
        "motor_vehicle",
        "vehicle",
        "access",
    ];

    /// <summary>The tag that speaks most closely of a relief truck. Nulls if there is none.</summary>
    public static (string? Key, string? Value) ForTrucks(Tags tags) =>
        FromMostSpecific.Select(key => ((string?)key, tags[key])).FirstOrDefault(tag => tag.Item2 is not null);

    public static bool Forbids(string? access) => access?.ToLowerInvariant() is "no" or "private";

    /// <summary>A ferry that names those whom it carries, and no vehicle among them.</summary>
    public static bool IsFootFerry(Tags tags) =>
        ForTrucks(tags).Key is null or "access"
        && (
            tags["ferry"] is { } kind
                ? kind is "footway" or "path" or "cycleway" or "pedestrian"
                : (tags["foot"] ?? tags["bicycle"]) is not (null or "no")
        );
}
