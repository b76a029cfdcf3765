using System.Text.RegularExpressions;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>A hashtag of the Humanitarian Exchange Language, in any letter case and order of attributes.</summary>
internal sealed partial record HxlTag(string Hashtag, ImmutableSortedSet<string> Attributes)
{
    private static readonly string[] Households = ["hh", "households", "household", "families"];
    private static readonly string[] Percentages = ["pct", "percent", "percentage"];
    private static readonly string[] Subgroups =
    [
        "f",
        "m",
        "i",
        "infants",
        "children",
        "adolescents",
        "adults",
        "elderly",
        "boys",
        "girls",
    ];
    private static readonly string[] Neutral = ["total", "all", "ind", "num", "people", .. Households, .. Percentages];

    public Unit? CountUnit =>
        Attributes.Overlaps(Percentages) ? Units.Percent
        : Attributes.Overlaps(Households) ? Units.Households
        : Attributes.Contains("ind") ? Units.People
        : null;

    public bool IsOfPlace => Hashtag is "loc" or "country" or ['a', 'd', 'm', >= '0' and <= '5'];

    public bool IsOfSubgroup => Attributes.Overlaps(Subgroups);

    /// <summary>How many of its attributes narrow what it counts, such as to one sector.</summary>
    public int Narrowing => Attributes.Except(Neutral).Count;

    /// <summary>Null if the text is no tag.</summary>
    public static HxlTag? Parse(string text)
    {
        if (!text.StartsWith('#') || !Syntax().IsMatch(text))
            return null;
        var parts = text[1..].ToLowerInvariant().Split('+', StringSplitOptions.TrimEntries);
        return new HxlTag(parts[0], [.. parts.Skip(1)]);
    }

    /// <summary>The standard allows cells without a tag, and a stray remark among them.</summary>
    public static bool IsRowOfTags(GridRow row)
    {
        var filled = row.Filled();
        var tags = filled.Count(cell => Parse(cell.Text) is not null && cell.Text is not ("#REF" or "#NA"));
        return tags > 1 && 2 * tags >= filled.Length;
    }

    public bool Has(string attribute) => Attributes.Contains(attribute);

    /// <summary>Whether a search for the other tag finds this one.</summary>
    public bool Matches(HxlTag wanted) => Hashtag == wanted.Hashtag && Attributes.IsSupersetOf(wanted.Attributes);

    [GeneratedRegex(
        @"^#[a-z][a-z0-9_]*(\s*\+\s*[a-z][a-z0-9_]*)*$",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex Syntax();
}
