using System.Globalization;
using System.Text.RegularExpressions;

namespace EmergencyDashboard.Core;

/// <summary>Numbers and lists as they read in a sentence, the same under every locale.</summary>
internal static class Words
{
    /// <summary>"Food" becomes "food", and "NFI kits" stays as it is.</summary>
    public static string InSentence(string name) =>
        name.Length > 1 && !name.Skip(1).Any(char.IsUpper) ? char.ToLowerInvariant(name[0]) + name[1..] : name;

    /// <summary>The value that <see cref="Number"/> prints. Adding zero turns a rounded -0 into 0.</summary>
    public static double Rounded(double value, int decimals = 0) =>
        Math.Round(value, decimals, MidpointRounding.AwayFromZero) + 0.0;

    /// <summary>The first less the second, as a reader who sees them both printed would work it out.</summary>
    public static double Lead(double first, double second, int decimals = 0) =>
        Rounded(Rounded(first, decimals) - Rounded(second, decimals), decimals);

    public static string Number(double value, int decimals = 0) =>
        Rounded(value, decimals).ToString($"N{decimals}", CultureInfo.InvariantCulture);

    public static string Exact(double value) => value.ToString("G15", CultureInfo.InvariantCulture);

    public static string Signed(double value, int decimals = 0) =>
        (Rounded(value, decimals) > 0 ? "+" : "") + Number(value, decimals);

    public static string Percent(double share, int decimals = 0) => Number(share * 100, decimals) + "%";

    public static string Kg(double kg) => Number(kg) + " kg";

    public static string People(double people) => Count(people, "person", "people");

    public static string Count(double count, string one, string many) =>
        Number(count) is var text && text == "1" ? $"1 {one}" : $"{text} {many}";

    public static string Duration(double hours)
    {
        var minutes = (long)Math.Round(hours * 60);
        return minutes < 60 ? $"{minutes} min"
            : minutes % 60 == 0 ? $"{minutes / 60} h"
            : $"{minutes / 60} h {minutes % 60} min";
    }

    /// <summary>Stops a line from breaking inside anything that <see cref="Duration"/> wrote.</summary>
    public static string KeepDurationsWhole(string text) =>
        Regex.Replace(text, @"\d+ (h \d+ min|h|min)\b", duration => duration.Value.Replace(' ', '\u00A0'));

    /// <summary>Real time, no more exactly than an estimate deserves.</summary>
    public static string Wait(double seconds) => seconds < 90 ? $"{Math.Ceiling(seconds)} s" : Duration(seconds / 3600);

    /// <summary>Hours and minutes since the earthquake.</summary>
    public static string Clock(double hour)
    {
        var minutes = (long)Math.Round(hour * 60);
        return $"{minutes / 60:00}:{minutes % 60:00}";
    }

    /// <summary>Of a unit that a user named, such as "sack" or "box".</summary>
    public static string Plural(string unit) =>
        unit.EndsWith('s') ? unit
        : unit.EndsWith('x')
        || unit.EndsWith("ch", StringComparison.Ordinal)
        || unit.EndsWith("sh", StringComparison.Ordinal)
            ? $"{unit}es"
        : $"{unit}s";

    public static string Capitalise(string text) =>
        text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string AssessmentLabel(bool withAssessment) =>
        withAssessment ? "with assessment (DR1)" : "without assessment (DR2)";

    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }
}
