using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.RoadFiles;

/// <summary>What a way's tags, or a line's attributes as HOT and Geofabrik export them, say of driving on it.</summary>
/// <param name="Class">A row of <see cref="RoadSpeeds"/>; null for a trail.</param>
internal sealed record RoadTraits(string? Class)
{
    private static readonly string[] AccessFromMostSpecific =
    [
        "emergency",
        "hgv",
        "motorcar",
        "motor_vehicle",
        "vehicle",
        "access",
    ];

    /// <summary>A row of <see cref="RoadSpeeds"/>; null if it is paved or not known.</summary>
    public string? Surface { get; init; }

    public bool GoesForward { get; init; } = true;
    public bool GoesBackward { get; init; } = true;
    public bool IsBridge { get; init; }
    public bool IsTunnel { get; init; }
    public bool IsFord { get; init; }
    public string? Name { get; init; }

    public bool IsTrail => Class is null;

    /// <summary>Help can be handed out beside it.</summary>
    public bool AllowsStopping => !IsBridge && !IsTunnel && Class is not ("motorway" or RoadSpeeds.Ferry);

    /// <summary>Null for what is no way to travel, such as a road that is only planned.</summary>
    public static RoadTraits? Of(Func<string, string?> tag)
    {
        var kind = (tag("highway") ?? tag("fclass"))?.ToLowerInvariant();
        var isFerry = tag("route") == "ferry";
        if (!isFerry && (IsUnusable(kind) || tag("area") == "yes"))
            return null;

        var access = AccessFromMostSpecific.Select(tag).FirstOrDefault(value => value is not null);
        var isBarred = access is "no" or "private" || tag("smoothness") == "impassable" || tag("surface") == "steps";
        var speedClass = isFerry ? RoadSpeeds.Ferry : ClassOf(kind);
        var oneWay = tag("oneway");
        var isOneWayByKind = kind == "motorway" || tag("junction") is "roundabout" or "circular";

        // Geofabrik writes F for the direction of the line, T for against it and B for both.
        var isReversed = oneWay is "-1" or "reverse" or "T";
        var isOneWay = IsYes(oneWay) || oneWay == "F" || (oneWay is null && isOneWayByKind);
        return new RoadTraits(isBarred ? null : speedClass)
        {
            Surface = SurfaceOf(tag("surface")),
            GoesForward = !isReversed,
            GoesBackward = isReversed || !isOneWay,
            IsBridge = IsSet(tag("bridge")),
            IsTunnel = IsSet(tag("tunnel")),
            IsFord = IsSet(tag("ford")),
            Name = tag("ref")?.Split(';')[0] ?? tag("name"),
        };
    }

    public static bool IsSet(string? value) => value?.ToLowerInvariant() is not (null or "no" or "f" or "false" or "0");

    private static bool IsYes(string? value) => value?.ToLowerInvariant() is "yes" or "true" or "1";

    private static bool IsUnusable(string? kind) =>
        kind
            is "proposed"
                or "planned"
                or "construction"
                or "abandoned"
                or "razed"
                or "raceway"
                or "platform"
                or "elevator"
                or "corridor"
                or "rest_area"
                or "services"
                or "no";

    private static string? ClassOf(string? kind)
    {
        var main = kind?.Replace("_link", "").Split("_grade")[0];
        return main switch
        {
            "path" or "footway" or "steps" or "bridleway" or "cycleway" or "pedestrian" or "via_ferrata" => null,
            "living_street" or "busway" => "service",
            "motorway" or "trunk" or "primary" or "secondary" or "tertiary" => main,
            "unclassified" or "residential" or "service" or "track" => main,
            _ => RoadSpeeds.Unclassed,
        };
    }

    private static string? SurfaceOf(string? surface) =>
        surface switch
        {
            "unpaved" or "gravel" or "fine_gravel" or "compacted" or "pebblestone" => RoadSpeeds.Gravel,
            "ground" or "dirt" or "earth" or "mud" or "sand" or "grass" or "rock" => RoadSpeeds.Earth,
            _ => null,
        };
}
