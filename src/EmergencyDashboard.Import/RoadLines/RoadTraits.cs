using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadStatuses;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.RoadLines;

/// <summary>What a way's tags say of driving on it.</summary>
/// <param name="Class">A row of <see cref="RoadSpeeds"/>; null for a trail.</param>
internal sealed record RoadTraits(string? Class)
{
    private const double LongestFerryMinutes = 14 * 24 * 60;

    /// <summary>A row of <see cref="RoadSpeeds"/>; null if it is paved or not known.</summary>
    public string? Surface { get; init; }

    public bool GoesForward { get; init; } = true;
    public bool GoesBackward { get; init; } = true;
    public bool IsBridge { get; init; }
    public bool IsTunnel { get; init; }
    public bool IsFord { get; init; }
    public string? Name { get; init; }

    /// <summary>Its tags or its status say that only a 4×4 or a tractor can take it.</summary>
    public bool IsRough { get; init; }

    public ImmutableArray<RoadStatus> Statuses { get; init; } = [];

    /// <summary>The time of a ferry's whole crossing, where it is given.</summary>
    public double? FerryMinutes { get; init; }

    public bool IsFerry => Class == RoadSpeeds.Ferry;
    public bool IsTrail => Class is null;
    public bool IsLightOnly => IsRough || Class == "track";

    /// <summary>Help can be handed out beside it.</summary>
    public bool AllowsStopping => !IsBridge && !IsTunnel && Class is not ("motorway" or RoadSpeeds.Ferry);

    /// <summary>Null for what is no way to travel, such as a road that is only planned.</summary>
    public static RoadTraits? Of(Tags tags, ImmutableArray<RoadStatus> statuses)
    {
        var kind = (tags["highway"] ?? TagStatuses.FormerClass(tags))?.ToLowerInvariant();
        var isFerry = tags["route"] == "ferry" || kind == RoadSpeeds.Ferry;
        if (!isFerry && (IsUnusable(kind) || tags["area"] == "yes"))
            return null;

        // A mapper who marks a road as destroyed often forbids it too. It is still a road to be cleared.
        var isClosed = statuses.Any(status => status.State == RoadState.Closed);
        var isForbidden = RoadAccess.Forbids(RoadAccess.ForTrucks(tags).Value) || tags["smoothness"] == "impassable";
        var isBarred = tags["surface"] == "steps" || (isFerry && RoadAccess.IsFootFerry(tags));
        var speedClass = isFerry ? RoadSpeeds.Ferry : ClassOf(kind);
        var oneWay = tags["oneway"];
        var isOneWayByKind = kind == "motorway" || tags["junction"] is "roundabout" or "circular";
        var isReversed = oneWay is "-1" or "reverse";
        var isOneWay = oneWay is "yes" or "true" or "1" || (oneWay is null && isOneWayByKind);
        return new RoadTraits(isBarred || (isForbidden && !isClosed) ? null : speedClass)
        {
            Surface = SurfaceOf(tags["surface"]),
            GoesForward = !isReversed,
            GoesBackward = isReversed || !isOneWay,
            IsBridge = IsSet(tags["bridge"] ?? tags["destroyed:bridge"] ?? tags["collapsed:bridge"]),
            IsTunnel = IsSet(tags["tunnel"]),
            IsFord = IsSet(tags["ford"]),
            Name = tags["ref"]?.Split(';')[0] ?? tags["name"],
            Statuses = statuses,
            IsRough =
                tags["smoothness"] is "very_bad" or "horrible" or "very_horrible"
                || tags["4wd_only"] == "yes"
                || statuses.Any(StatusWords.SaysLightOnly),
            FerryMinutes = isFerry ? MinutesOf(tags["duration"]) : null,
        };
    }

    /// <summary>Whether OpenStreetMap has a <c>highway</c> of this kind.</summary>
    public static bool IsClass(string kind) => IsUnusable(kind) || ClassOf(kind) != RoadSpeeds.Unclassed;

    public static bool IsSet(string? value) => value?.ToLowerInvariant() is not (null or "no" or "f" or "false" or "0");

    // A number alone is minutes.
    private static double? MinutesOf(string? duration) =>
        duration is null ? null
        : (int.TryParse(duration, out var whole) ? whole : DurationText.Minutes(duration))
            is > 0
                and < LongestFerryMinutes
                and var minutes
            ? minutes
        : null;

    private static bool IsUnusable(string? kind) =>
        kind
            is "proposed"
                or "planned"
                or "construction"
                or "abandoned"
                or "razed"
                or "disused"
                or "demolished"
                or "dismantled"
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
