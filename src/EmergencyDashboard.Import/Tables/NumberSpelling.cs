using System.Globalization;
using System.Text.RegularExpressions;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>A number as it was written, in any script, and what followed it in lower case.</summary>
internal readonly partial record struct NumberSpelling(string Digits, string Unit)
{
    private const int LongestText = 64;

    /// <summary>As 1,234 is: its mark may part thousands or decimals.</summary>
    public bool IsAmbiguous => Ambiguous().IsMatch(Digits);

    /// <summary>The decimal mark that this spelling proves, if it proves one.</summary>
    public char? ProvenMark
    {
        get
        {
            var last = Digits.LastIndexOfAny(['.', ',']);
            if (last < 0 || IsAmbiguous)
                return null;
            var isRepeated = Digits.IndexOf(Digits[last]) < last;
            return isRepeated ? (Digits[last] == '.' ? ',' : '.') : Digits[last];
        }
    }

    public static NumberSpelling? Of(string text)
    {
        var parts = text.Length > LongestText ? Match.Empty : NumberAndUnit().Match(Folding.Digits(text));
        return parts.Success
            ? new NumberSpelling(parts.Groups[1].Value, parts.Groups[2].Value.ToLowerInvariant())
            : null;
    }

    /// <summary>Good enough to tell numbers from words and to compare sums, but not to keep.</summary>
    public static double? Roughly(Cell cell) =>
        cell.Number ?? (Of(cell.Text) is { } spelling ? spelling.Value(spelling.ProvenMark) : null);

    /// <param name="mark">The decimal mark; null if every mark parts thousands.</param>
    public double? Value(char? mark)
    {
        var parts = mark is { } point ? Digits.Split(point) : [Digits];
        if (parts.Length > 2 || !Whole().IsMatch(parts[0]))
            return null;
        var whole = string.Concat(
            parts[0].Where(letter => char.IsAsciiDigit(letter) || letter is '-' or '+' or 'e' or 'E')
        );
        var plain = parts.Length > 1 ? $"{whole}.{parts[1]}" : whole;
        return
            double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    [GeneratedRegex(@"^([-+]?[0-9.,' ]*[0-9](?:[eE][-+]?[0-9]+)?) ?(%|°|[\p{L}\p{M}]*)$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Ambiguous();

    // The groups of two are those of the Indian lakh.
    [GeneratedRegex("^[-+]?([0-9]*([eE][-+]?[0-9]+)?|[0-9]{1,3}([.,' ][0-9]{2,3})*[.,' ][0-9]{3})$")]
    private static partial Regex Whole();
}
