using System.Text.RegularExpressions;

namespace EmergencyDashboard.Core.Errors;

/// <summary>Cuts a user's text to what a message can show.</summary>
internal static partial class Excerpt
{
    private const int LongestName = 100;

    /// <summary>Both ends are kept, since a path, a place and a cause all end with what matters most.</summary>
    public static string Of(string text, int longest = LongestName)
    {
        if (text.Length <= longest)
            return text;
        var half = (longest - 1) / 2;
        var head = char.IsHighSurrogate(text[half - 1]) ? half - 1 : half;
        var tail = char.IsLowSurrogate(text[^half]) ? half - 1 : half;
        return $"{text.AsSpan(0, head)}…{text.AsSpan(text.Length - tail)}";
    }

    /// <summary>A long sentence loses the middle of what it quotes first, so that its own words stay.</summary>
    public static string OfSentence(string text, int longest) =>
        text.Length <= longest ? text : Of(Quotation().Replace(text, quoted => Of(quoted.Value)), longest);

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quotation();
}
