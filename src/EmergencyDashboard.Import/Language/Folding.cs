using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace EmergencyDashboard.Import.Language;

/// <summary>Brings the ways of writing one thing to a single form, for comparing.</summary>
internal static partial class Folding
{
    /// <summary>A name in any letter case and script. Accents stay, since they tell places apart.</summary>
    public static string Name(string text)
    {
        var lower = Compatible(text).Replace('İ', 'i').ToLowerInvariant();
        var folded = lower.Replace("i\u0307", "i").Replace('ı', 'i').Replace('ς', 'σ').Replace("ß", "ss");
        return string.Join(' ', folded.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Lower case with no accents or punctuation, and single spaces between the words.</summary>
    public static string Plain(string text)
    {
        var spaced = WordJoint().Replace(Compatible(text), " ").Replace("%", " percent ");
        var letters = WithoutAccents(Name(spaced)).Select(letter => IsPartOfWord(letter) ? letter : ' ');
        return string.Join(' ', string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Also drops Arabic vowel marks, and merges the letters that writers interchange.</summary>
    public static string WithoutAccents(string text)
    {
        if (Ascii.IsValid(text))
            return text;
        var bare = Accent().Replace(text.Normalize(NormalizationForm.FormD), "");
        return bare.Replace('ı', 'i').Replace('ة', 'ه').Replace('ى', 'ي').Normalize();
    }

    /// <summary>Digits of any script as 0 to 9, with the usual signs and marks.</summary>
    public static string Digits(string text) =>
        Ascii.IsValid(text) ? text : string.Concat(Compatible(text).Select(AsciiDigit));

    private static char AsciiDigit(char letter) =>
        letter switch
        {
            '−' => '-',
            '’' or '٬' => '\'',
            '٫' => '.',
            '٪' => '%',
            _ => char.IsDigit(letter) ? (char)('0' + char.GetNumericValue(letter)) : letter,
        };

    private static bool IsPartOfWord(char letter) =>
        char.IsLetterOrDigit(letter)
        || char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    // Normalising throws on half a surrogate pair, which a round trip through UTF-8 replaces.
    private static string Compatible(string text) =>
        Ascii.IsValid(text)
            ? text
            : Encoding
                .UTF8.GetString(Encoding.UTF8.GetBytes(text))
                .Replace('\uFFFE', ' ')
                .Normalize(NormalizationForm.FormKC);

    [GeneratedRegex(@"(?<=[a-z])(?=[A-Z])|(?<=[\u4E00-\u9FFF])(?=[0-9A-Za-z])|(?<=[0-9A-Za-z])(?=[\u4E00-\u9FFF])")]
    private static partial Regex WordJoint();

    [GeneratedRegex(@"[\u0300-\u036F\u064B-\u065F\u0640]")]
    private static partial Regex Accent();
}
