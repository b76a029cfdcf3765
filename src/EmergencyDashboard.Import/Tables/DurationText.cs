using System.Globalization;
using System.Text.RegularExpressions;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Reads times of several parts: 1:30, 1h30, 2 days 3 hours, PT1H30M.</summary>
internal static partial class DurationText
{
    private const int LongestText = 64;

    /// <summary>Null if it is not written so.</summary>
    public static double? Minutes(string text)
    {
        if (text.Length > LongestText)
            return null;
        text = Folding.Digits(text);
        if (Clock().Match(text) is { Success: true } clock)
            return (24 * 60 * Number(clock.Groups[1]))
                + (60 * Number(clock.Groups[2]))
                + Number(clock.Groups[3])
                + (Number(clock.Groups[4]) / 60);
        if (Parts().Match(IsoMarks().Replace(text, "")) is not { Success: true } parts)
            return null;

        double minutes = 0;
        var lastFactor = double.PositiveInfinity;
        foreach (var (number, word) in parts.Groups["number"].Captures.Zip(parts.Groups["unit"].Captures))
        {
            if (Factor(word.Value, lastFactor) is not { } factor || factor >= lastFactor)
                return null;
            minutes += factor * Number(number);
            lastFactor = factor;
        }

        // One number and its unit may have a thousands mark, which is the number reader's to settle.
        var isSingle = parts.Groups["number"].Captures.Count == 1 && NumberSpelling.Of(text) is { IsAmbiguous: true };
        return isSingle ? null : minutes;
    }

    private static double? Factor(string word, double lastFactor) =>
        word.ToLowerInvariant() switch
        {
            "" => lastFactor == Units.Hours.Factor ? 1 : null,
            "m" or "'" => 1,
            "d" or "j" => 24 * 60,
            _ => Units.OfTimes.Named(word)?.Factor,
        };

    private static double Number(Capture digits) =>
        digits.Length == 0 ? 0 : double.Parse(digits.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex("^(?:([0-9]{1,3}) days?,? )?([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))?(?: ?h(?:rs?)?)?$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^((?<number>(?>[0-9]+([.,][0-9]+)?)) ?(?<unit>(?>[\p{L}\p{M}']*))\.?,? ?(and )?){1,4}$")]
    private static partial Regex Parts();

    [GeneratedRegex("^PT?(?=[0-9])|(?<=D)T(?=[0-9])")]
    private static partial Regex IsoMarks();
}
