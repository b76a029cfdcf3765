using System.Globalization;
using System.Text.RegularExpressions;

namespace EmergencyDashboard.Import.Language;

/// <summary>An intensity as seismologists write it: VIII, Ⅷ度, "MMI 8", "VIII (severe)" or a range, VII–VIII.</summary>
/// <param name="High">The same as the low one, unless it is a range.</param>
internal readonly partial record struct IntensityText(double Low, double High, bool IsRoman)
{
    private const int LongestText = 60;

    private static readonly string[] Numerals = "i ii iii iv v vi vii viii ix x xi xii".Split(' ');

    public double Middle => (Low + High) / 2;

    /// <summary>Null if it is not one.</summary>
    public static IntensityText? Of(string text)
    {
        var match = text.Length > LongestText ? Match.Empty : Written().Match(Folding.Name(Folding.Digits(text)));
        var captures = match.Groups["level"].Captures;
        double[] levels = [.. captures.Select(level => Level(level.Value))];

        // 7-8 is a range, but 3/9 is something else.
        return levels is [>= 1, ..] && levels[^1] <= Numerals.Length && levels[^1] - levels[0] is >= 0 and <= 2
            ? new IntensityText(levels[0], levels[^1], IsRoman: char.IsLetter(captures[0].Value[0]))
            : null;
    }

    private static double Level(string text) =>
        char.IsAsciiDigit(text[0])
            ? double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture)
            : Array.IndexOf(Numerals, text) + 1;

    [GeneratedRegex(
        @"^(mmi? ?)?(?<level>[ivx]+|[0-9]+([.,][0-9]+)?)度?"
            + @"( ?([-–—~/]|to|a|à|至) ?(?<level>[ivx]+|[0-9]+([.,][0-9]+)?)度?)?"
            + @"\+?( ?mmi| ?\([\p{L}\p{M} ]+\)|(:| [-–]) [\p{L}\p{M} ]{4,})?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Written();
}
