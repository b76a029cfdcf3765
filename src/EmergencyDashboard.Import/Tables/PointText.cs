using System.Globalization;
using System.Text.RegularExpressions;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Layers;
using NetTopologySuite.IO;

namespace EmergencyDashboard.Import.Tables;

/// <param name="IsOrderKnown">The text itself shows which is the latitude; otherwise the first was taken for
/// it.</param>
internal readonly record struct WrittenPoint(double Lat, double Lon, bool IsOrderKnown);

/// <summary>Reads coordinates as people write them: with letters, minutes and seconds, as a pair, or as WKT.</summary>
internal static partial class PointText
{
    private const int LongestPair = 120;
    private const int MostCollections = 8;

    /// <summary>Null unless it is in degrees with a letter, a sign for degrees, or minutes.</summary>
    public static (double Degrees, char? Letter)? Angle(string text)
    {
        if (text.Length > LongestPair || Sexagesimal().Match(Tidy(text)) is not { Success: true } match)
            return null;
        double[] parts = [.. match.Groups["part"].Captures.Select(part => Number(part.Value))];
        var letters = match.Groups["letter"].Captures;
        if (
            letters.Count > 1
            || parts.Skip(1).Any(part => part > 60)
            || parts[..^1].Any(part => part % 1 != 0)
            || parts[0] > 180
        )
            return null;
        char? letter = letters.Count == 1 ? char.ToUpperInvariant(letters[0].Value[0]) : null;
        var degrees =
            parts.Length == 1
                ? parts[0]
                : Math.Round(parts.Select((part, index) => part / Math.Pow(60, index)).Sum(), 7);

        // O is the west in French, Spanish and Portuguese, and L the east in Portuguese.
        var isNegative = match.Groups["minus"].Success || letter is 'S' or 'W' or 'O';
        return (isNegative ? -degrees : degrees, letter);
    }

    /// <summary>Null if it is not a pair of coordinates or a shape.</summary>
    public static WrittenPoint? Point(string text)
    {
        if (WellKnownText().Match(text) is { Success: true } shape)
            return Centre(text[shape.Groups[1].Index..]);
        if (text.Length > LongestPair)
            return null;
        text = Tidy(text).Trim('(', ')', '[', ']', ' ');
        return PairOfAngles(text) ?? PairOfNumbers(text);
    }

    private static string Tidy(string text) =>
        Folding.Digits(text.Replace('º', '°').Replace('˚', '°').Replace('″', '"'));

    private static double Number(string digits) => double.Parse(digits.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static WrittenPoint? PairOfAngles(string text)
    {
        var cuts = Cut()
            .Matches(text)
            .Select(cut =>
                (First: Angle(text[..cut.Index].Trim()), Second: Angle(text[(cut.Index + cut.Length)..].Trim()))
            );
        foreach (var cut in cuts)
        {
            if (cut is not ({ } first, { } second))
                continue;
            if (first.Letter is null && second.Letter is null && text.Count('°'.Equals) == 2)
                return new WrittenPoint(first.Degrees, second.Degrees, IsOrderKnown: false);
            if (
                first.Letter is null
                || second.Letter is null
                || (first.Letter is 'N' or 'S') == (second.Letter is 'N' or 'S')
            )
                continue;
            var (lat, lon) = first.Letter is 'N' or 'S' ? (first, second) : (second, first);
            return new WrittenPoint(lat.Degrees, lon.Degrees, IsOrderKnown: true);
        }

        return null;
    }

    private static WrittenPoint? PairOfNumbers(string text)
    {
        var match =
            !text.Contains('.') && WithDecimalCommas().Match(text) is { Success: true } commas
                ? commas
                : WithDecimalPoints().Match(text);
        if (!match.Success)
            return null;

        // A geopoint adds the height and the accuracy, and always starts with the latitude.
        var numbers = match.Groups["number"].Captures;
        return new WrittenPoint(Number(numbers[0].Value), Number(numbers[1].Value), IsOrderKnown: numbers.Count == 4);
    }

    private static WrittenPoint? Centre(string text)
    {
        // The reader follows nested collections on the stack.
        if (text.ToUpperInvariant().AsSpan().Count("COLLECTION") > MostCollections)
            return null;
        try
        {
            if (new WKTReader().Read(text) is not { IsEmpty: false } shape)
                return null;
            var centre = CoordinateSystems.IsInDegrees(shape.EnvelopeInternal)
                ? Shapes.Centre(shape)
                : Shapes.Point(shape.Centroid.Coordinate);
            return double.IsFinite(centre.Lat + centre.Lon)
                ? new WrittenPoint(centre.Lat, centre.Lon, IsOrderKnown: true)
                : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }

    [GeneratedRegex(
        @"^(?:SRID=[0-9]+;)?((?:MULTI)?(?:POINT|POLYGON|LINESTRING)|GEOMETRYCOLLECTION)[ ZM]*\(",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WellKnownText();

    [GeneratedRegex(
        @"^(?<letter>[NSEWOL])? ?(?<minus>-)?((?<part>(?>[0-9]+([.,][0-9]+)?))(?>[ °'""′”:d]*)){1,3}(?<letter>[NSEWOL])?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Sexagesimal();

    [GeneratedRegex(
        @" ?[;/] ?|, |,(?=.*°)(?![0-9]+[°'""])|(?<=[NSEW°'""]),|(?<=[NSEW'""°]) ?(?=-?[0-9]+([.,][0-9]+)? ?°)| |,",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Cut();

    [GeneratedRegex(@"^(?<number>[-+]?[0-9]+(\.[0-9]+)?)(( *[,;/xX|] *| +)(?<number>[-+]?[0-9]+(\.[0-9]+)?)){1,3}$")]
    private static partial Regex WithDecimalPoints();

    [GeneratedRegex(@"^(?<number>[-+]?[0-9]+,[0-9]+)(( *[,;/xX|] *| +)(?<number>[-+]?[0-9]+(,[0-9]+)?)){1,3}$")]
    private static partial Regex WithDecimalCommas();
}
