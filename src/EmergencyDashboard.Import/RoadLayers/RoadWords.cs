using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadLines;

namespace EmergencyDashboard.Import.RoadLayers;

/// <summary>Puts what a layer calls a class, a surface or a direction into OpenStreetMap's words.</summary>
internal static class RoadWords
{
    /// <summary>The class of a river, a railway and the like.</summary>
    public const string NoRoad = "no road";

    private static readonly string[] Classes =
    [
        "path",
        RoadSpeeds.Ferry,
        "motorway",
        "primary",
        "secondary",
        "tertiary",
        "unclassified",
        "track",
    ];

    /// <summary>Null for words that name no class.</summary>
    public static string? Class(string text)
    {
        if (RoadTraits.IsClass(text.ToLowerInvariant()))
            return text.ToLowerInvariant();
        var plain = Folding.Plain(string.Concat(text.Where(letter => !char.IsAsciiDigit(letter))));
        if (plain == "rail" || Vocabulary.Of("otherLine").Is(plain))
            return NoRoad;
        var kind = Vocabulary.Of("road").RemovedFrom(plain);
        return kind.Length == 0 ? (plain.Length == 0 ? null : "road")
            : RoadTraits.IsClass(kind) ? kind
            : Classes.FirstOrDefault(name => Vocabulary.Of(name).Is(kind));
    }

    public static string Surface(string text) =>
        new[] { RoadSpeeds.Earth, RoadSpeeds.Gravel }.FirstOrDefault(name =>
            Vocabulary.Of(name).IsIn(Folding.Plain(text))
        ) ?? text.ToLowerInvariant();

    /// <summary>Null for words that give no direction.</summary>
    /// <param name="isLettered">Geofabrik writes F for along the line, T for against it and B for both.</param>
    public static string? OneWay(string text, bool isLettered)
    {
        var plain = Folding.Plain(text);
        if (text == "-1" || plain is "reverse" or "tf" || (isLettered && plain == "t"))
            return "-1";
        if (
            plain == "ft"
            || (isLettered && plain == "f")
            || Vocabulary.Of("yes").Is(plain)
            || Vocabulary.Of("oneWay").Is(plain)
        )
            return "yes";
        return IsNo(text) || plain is "b" or "both" or "two way" or "reversible" or "alternating" ? "no" : null;
    }

    public static bool IsBridge(string text) => Vocabulary.Of("bridge").IsIn(Folding.Plain(text));

    public static bool IsNo(string text) =>
        Folding.Plain(text) is var plain && (plain is "" or "none" or "null" || Vocabulary.Of("no").Is(plain));
}
