using System.Collections.Frozen;
using EmergencyDashboard.Import.RoadStatuses;

namespace EmergencyDashboard.Import.RoadLines;

/// <summary>Finds the statuses among the tags of a way or a point, by OpenStreetMap's habits and by plain words.</summary>
/// <param name="isStatus">Whether a key holds a status in plain words or codes.</param>
/// <param name="isOsm">The tags are OpenStreetMap's own, and no columns of a layer.</param>
internal sealed class TagStatuses(Func<string, bool> isStatus, bool isOsm)
{
    private static readonly FrozenSet<string> HarmPrefixes = ["destroyed", "collapsed", "damaged", "blocked", "closed"];
    private static readonly FrozenSet<string> Structures = ["highway", "bridge", "tunnel", "ford"];

    private static readonly FrozenSet<string> Blockages =
    [
        .. "debris landslide rubble rockfall rock boulder log tree fallen_tree barricade roadblock".Split(' '),
        .. "block jersey_barrier tank_trap ditch earth_berm".Split(' '),
    ];

    private static readonly FrozenSet<string> Fixtures =
    [
        .. "bollard stile turnstile full-height_turnstile kissing_gate cycle_barrier motorcycle_barrier".Split(' '),
        .. "bus_trap sump_buster planter".Split(' '),
    ];

    private static readonly FrozenSet<string> Permissions =
    [
        .. "yes no private permissive permit destination delivery customers designated official".Split(' '),
        .. "agricultural forestry discouraged unknown public military emergency residents".Split(' '),
    ];

    private readonly Dictionary<string, bool> _keys = [];
    private readonly Dictionary<(string Key, string Value), RoadStatus> _read = [];

    /// <summary>The class of a road whose <c>highway</c> tag a mapper has moved to a key such as <c>destroyed:highway</c>.</summary>
    public static string? FormerClass(Tags tags) =>
        tags.All.FirstOrDefault(tag => HarmedPart(tag.Key.ToLowerInvariant()) == "highway").Value;

    public ImmutableArray<RoadStatus> OfLine(Tags tags) =>
        [.. tags.All.Select(tag => Of(tag.Key, tag.Value, tags)).OfType<RoadStatus>()];

    /// <summary>A gate that is shut to trucks counts too.</summary>
    public ImmutableArray<RoadStatus> OfPoint(Tags tags)
    {
        var statuses = OfLine(tags);
        if (tags["barrier"]?.ToLowerInvariant() is not { } barrier || Blockages.Contains(barrier))
            return statuses;
        var (key, access) = RoadAccess.ForTrucks(tags);
        if (key is not null && RoadAccess.Forbids(access))
            return [.. statuses, RoadStatus.OfTag("barrier", barrier, RoadState.NotForVehicles)];
        var isFixed = key is null or "access" && (Fixtures.Contains(barrier) || tags["locked"] == "yes");
        return isFixed ? [.. statuses, RoadStatus.OfTag("barrier", barrier, RoadState.NotForVehicles)] : statuses;
    }

    /// <summary>In a file of damage, where a ban is news too. At least one.</summary>
    public ImmutableArray<RoadStatus> OfReport(Tags tags)
    {
        var statuses = OfPoint(tags);
        if (tags["highway"] is not null && RoadAccess.ForTrucks(tags) is ({ } key, "no"))
            statuses = statuses.Add(RoadStatus.OfTag(key, "no", RoadState.Closed));
        if (tags["smoothness"] == "impassable")
            statuses = statuses.Add(RoadStatus.OfTag("smoothness", "impassable", RoadState.Closed));
        return statuses.IsEmpty ? [RoadStatus.Missing] : statuses;
    }

    private static string? HarmedPart(string key)
    {
        // Layers that were made from OSM write the colon as an underscore.
        var colon = key.IndexOfAny([':', '_']);
        return colon > 0 && HarmPrefixes.Contains(key[..colon]) && Structures.Contains(key[(colon + 1)..])
            ? key[(colon + 1)..]
            : null;
    }

    private RoadStatus? Of(string column, string value, Tags tags)
    {
        var key = column.ToLowerInvariant();
        if (HarmedPart(key) is { } part)
            return value == "no" ? null : OfLifecycle(key, value, tags[part], part);
        if (key == "barrier")
            return Blockages.Contains(value.ToLowerInvariant()) ? RoadStatus.OfTag(key, value, RoadState.Closed) : null;
        if (key is "disused" or "abandoned")
            return value == "yes" ? RoadStatus.OfTag(key, value, RoadState.NotForVehicles) : null;
        if (Structures.Contains(key) || key == "ruins")
            return OfStructure(key, value);

        // OSM's access says who is allowed, and is read with the road's other traits.
        if (
            key == "access"
            && Permissions.Contains(value)
            && (isOsm || (tags["highway"] ?? tags["barrier"]) is not null)
        )
            return null;
        if (!_keys.TryGetValue(column, out var holdsStatus))
            _keys[column] = holdsStatus = isStatus(column);
        return holdsStatus ? Words(column, value) : null;
    }

    /// <param name="present">The value under the key without its prefix.</param>
    private static RoadStatus? OfLifecycle(string key, string value, string? present, string part)
    {
        // A track where a main road was is the way that people now take.
        if (present is not null && present != value && value != "yes" && part == "highway")
            return null;
        var isInUse = key.StartsWith("damaged", StringComparison.Ordinal) && (present is not null || part != "highway");
        return RoadStatus.OfTag(key, value, isInUse ? RoadState.Damaged : RoadState.Closed);
    }

    private RoadStatus? OfStructure(string key, string value)
    {
        if (key == "ruins")
            return value is "yes" or "bridge" ? RoadStatus.OfTag(key, value, RoadState.Closed) : null;
        var status = Words(key, value);
        return status is { IsSure: true, State: >= RoadState.Damaged } ? status with { Label = status.InFull } : null;
    }

    private RoadStatus Words(string key, string value)
    {
        if (!_read.TryGetValue((key, value), out var status))
            _read[(key, value)] = status = StatusWords.Read(key, value);
        return status;
    }
}
