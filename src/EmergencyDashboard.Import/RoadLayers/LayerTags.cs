using EmergencyDashboard.Import.RoadLines;

namespace EmergencyDashboard.Import.RoadLayers;

/// <summary>Gives the features of one layer the tags that they would have in OpenStreetMap.</summary>
internal sealed class LayerTags(RoadColumns columns)
{
    private static readonly string[] Rewritten = ["highway", "oneway", "bridge", "surface"];
    private static readonly string[] KeysOfOtherLines =
    [
        "waterway",
        "railway",
        "power",
        "aerialway",
        "aeroway",
        "boundary",
        "pipeline",
    ];
    private static readonly string[] KeysOfOtherWays =
    [
        "barrier",
        "natural",
        "man_made",
        "landuse",
        "building",
        "route",
        "leisure",
    ];

    private readonly Dictionary<(string Key, string Value), string?> _words = [];
    private readonly bool _isLettered =
        columns.OneWay is { } oneWay && (columns.Has("fclass") || columns.Holds(oneWay, "B"));

    public TagStatuses Statuses { get; } =
        new(key => columns.Statuses.Contains(key, StringComparer.OrdinalIgnoreCase), isOsm: false);

    public bool IsFromOsm =>
        columns.Has("highway") || columns.Has("fclass") || columns.Has("osm_id") || columns.Has("@id");

    /// <summary>The directions that were not understood, and so taken as both ways.</summary>
    public IEnumerable<string> UnclearDirections =>
        _words.Where(word => word.Key.Key == "oneway" && word.Value is null).Select(word => word.Key.Value);

    public Tags Of(RoadFeature feature)
    {
        var raw = feature.Tags;
        var isBridge = columns.Kinds.Any(column => Word("kind of bridge", raw, column, Bridge) is not null);
        (string Key, string? Value)[] tags =
        [
            ("highway", Word("highway", raw, columns.Class, text => RoadWords.Class(text) ?? text)),
            ("oneway", Word("oneway", raw, columns.OneWay, text => RoadWords.OneWay(text, _isLettered))),
            (
                "bridge",
                Word("bridge", raw, columns.Bridge, text => RoadWords.IsNo(text) ? null : text)
                    ?? (isBridge ? "yes" : null)
            ),
            ("surface", Word("surface", raw, columns.Surface, RoadWords.Surface)),
        ];
        return new Tags([
            .. tags.Where(tag => tag.Value is not null).Select(tag => (tag.Key, tag.Value ?? "")),
            .. raw.All.Where(tag =>
                !Rewritten.Contains(tag.Key, StringComparer.OrdinalIgnoreCase) || columns.Statuses.Contains(tag.Key)
            ),
        ]);

        static string? Bridge(string text) => RoadWords.IsBridge(text) ? "yes" : null;
    }

    /// <summary>False for a river, a railway, a power line and the like.</summary>
    public bool MayBeRoad(RoadFeature feature)
    {
        var raw = feature.Tags;
        if (raw["route"] == "ferry" || TagStatuses.FormerClass(raw) is not null)
            return true;
        if (Word("class", raw, columns.Class, RoadWords.Class) is { } known)
            return known != RoadWords.NoRoad;
        if (columns.Class?.Equals("highway", StringComparison.OrdinalIgnoreCase) == true)
            return raw["highway"] is not null;
        return !KeysOfOtherLines.Concat(IsFromOsm ? KeysOfOtherWays : []).Any(key => RoadTraits.IsSet(raw[key]))
            && columns.Kinds.All(column => Word("class", raw, column, RoadWords.Class) != RoadWords.NoRoad);
    }

    private string? Word(string key, Tags raw, string? column, Func<string, string?> read)
    {
        if (column is null || raw[column] is not { } text)
            return null;
        if (!_words.TryGetValue((key, text), out var word))
            _words[(key, text)] = word = read(text);
        return word;
    }
}
