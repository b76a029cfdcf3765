using System.Text.RegularExpressions;

namespace EmergencyDashboard.Import.Language;

/// <param name="Name">As the user gives it.</param>
/// <param name="Factor">To people, minutes or kilometres.</param>
internal sealed record Unit(string Name, double Factor, Term Words);

/// <summary>The units of counts, times and lengths, and how to find them in a header or a cell.</summary>
internal static partial class Units
{
    public static readonly Unit People = Make("people", 1, "inPeople");
    public static readonly Unit Households = Make("households", 1, "inHouseholds");
    public static readonly Unit Percent = Make("percent", 0.01, "inPercent");
    public static readonly Unit Share = Make("share", 1, "inShares");
    public static readonly Unit Thousands = Make("thousands", 1e3, "inThousands");
    public static readonly Unit Minutes = Make("minutes", 1, "inMinutes");
    public static readonly Unit Hours = Make("hours", 60, "inHours");
    public static readonly Unit Km = Make("km", 1, "inKm");
    public static readonly Unit Metres = Make("metres", 0.001, "inMetres");

    // The order of a pair of coordinates is asked for as a unit is.
    public static readonly Unit LatitudeFirst = Make("latitude-first", 1, "latitudeFirst");
    public static readonly Unit LongitudeFirst = Make("longitude-first", 1, "longitudeFirst");

    public static readonly ImmutableArray<Unit> Multiples =
    [
        Make("millions", 1e6, "inMillions"),
        Make("lakhs", 1e5, "inLakhs"),
        Make("ten-thousands", 1e4, "inTenThousands"),
        Thousands,
    ];

    /// <summary>Where a header names several, the first counts: "people (%)" is a percentage.</summary>
    public static readonly ImmutableArray<Unit> OfCounts = [Percent, Share, Households, .. Multiples, People];
    public static readonly ImmutableArray<Unit> OfTimes =
    [
        Hours,
        Minutes,
        Make("days", 24 * 60, "inDays"),
        Make("seconds", 1.0 / 60, "inSeconds"),
    ];
    public static readonly ImmutableArray<Unit> OfLengths =
    [
        Km,
        Make("miles", 1.609344, "inMiles"),
        Make("feet", 0.0003048, "inFeet"),
        Metres,
    ];

    public static Unit? Named(this ImmutableArray<Unit> units, string text)
    {
        var plain = Folding.Plain(text);
        return units.FirstOrDefault(unit => unit.Name == text || unit.Words.Is(plain));
    }

    public static Unit? FoundIn(this ImmutableArray<Unit> units, string text)
    {
        var plain = Folding.Plain(text);
        return units.FirstOrDefault(unit => unit.Words.IsIn(plain));
    }

    /// <summary>A title has so many other words that only one in brackets, or at its end, counts.</summary>
    public static Unit? InTitles(this ImmutableArray<Unit> units, IEnumerable<string> titles) =>
        titles
            .SelectMany(title => UnitOfTitle().Matches(title))
            .Select(match => units.Named(match.Groups["unit"].Value))
            .FirstOrDefault(unit => unit is not null);

    [GeneratedRegex(
        @"[(\[（](in |en |em )?(?<unit>[^()\[\]（）]{1,20})[)\]）]|(\b(in|en|em|dalam) |[:：,] ?)(?<unit>\w{1,20})\.?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex UnitOfTitle();

    private static Unit Make(string name, double factor, string term) => new(name, factor, Vocabulary.Of(term));
}
