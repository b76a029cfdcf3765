using System.Text.RegularExpressions;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>How large the places of a column are, by its tag or header: from 0 for a country to 5 for a site.</summary>
internal static partial class PlaceLevels
{
    public const int Country = 0;
    public const int Region = 1;
    public const int District = 2;
    public const int Municipality = 3;
    public const int Village = 4;
    public const int Unknown = 6;

    private static readonly Term[] Levels =
    [
        .. new[] { "country", "region", "district", "municipality", "village", "site" }.Select(Vocabulary.Of),
    ];

    public static int Of(Column column)
    {
        var plain = Folding.Plain(column.Tag is { IsOfPlace: true } tag ? tag.Hashtag : column.Header);
        if (NumberedLevel().Match(plain) is { Success: true } numbered)
            return numbered.Groups[1].Value[0] - '0';
        var whole = Array.FindLastIndex(Levels, level => level.Is(plain));
        var part = whole >= 0 ? whole : Array.FindLastIndex(Levels, level => level.IsIn(plain));
        return part >= 0 ? part : Unknown;
    }

    [GeneratedRegex("(?:adm(?:in)? ?(?:level )?|^name ?|^g?id |^level ?)([0-5])")]
    private static partial Regex NumberedLevel();
}
