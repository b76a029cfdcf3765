using System.Globalization;
using System.Text.RegularExpressions;

namespace EmergencyDashboard.Pages.Common;

/// <summary>Reads what is typed into a number field, with a decimal point or a decimal comma.</summary>
internal static partial class TypedNumbers
{
    /// <summary>The browser checks a field with this too.</summary>
    public const string Pattern = " *(-?)(?:([1-9][0-9]{0,2}(?:[.,' ][0-9]{3})+)|([0-9]*))(?:[.,]([0-9]+))? *";

    /// <summary>Null if it is not a number.</summary>
    /// <param name="canBeThousands">
    /// Settles 1.500 and 1,500. No field that goes that high has a use for three decimals.
    /// </param>
    public static decimal? Read(string text, bool canBeThousands)
    {
        if (Number().Match(text) is not { Success: true, Groups: var parts } || !text.Any(char.IsAsciiDigit))
            return null;
        var grouped = parts[2].Value;
        var decimals = parts[4].Value;
        var plain =
            !canBeThousands && decimals.Length == 0 && grouped is [.., '.' or ',', _, _, _]
                ? grouped.Replace(',', '.')
                : $"0{string.Concat(grouped.Where(char.IsAsciiDigit))}{parts[3].Value}.{decimals}0";
        return decimal.TryParse(parts[1].Value + plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : null;
    }

    [GeneratedRegex($"^{Pattern}$")]
    private static partial Regex Number();
}
