using System.Globalization;
using System.Text.RegularExpressions;

namespace EmergencyDashboard.Pages.Common;

/// <summary>What a field holds, which settles what 1,500 and 1.500 mean in it.</summary>
internal enum NumberSize
{
    /// <summary>Never a thousand, so both are one and a half.</summary>
    Small,

    /// <summary>Both are read as we print them: 1,500 is fifteen hundred, and 1.500 one and a half.</summary>
    Measure,

    /// <summary>People, kilograms or money. Many write thousands as 1.500, so that is refused.</summary>
    Count,

    /// <summary>A count of kilograms, which may also be written as "40 t" or "500 kg".</summary>
    Kilograms,
}

/// <summary>Reads what is typed into a number field, with a decimal point or a decimal comma.</summary>
internal static partial class TypedNumbers
{
    /// <exception cref="FormatException">Its message completes a sentence about the field.</exception>
    public static double Read(string text, NumberSize size)
    {
        if (size == NumberSize.Kilograms)
            return Kilograms(text);
        text = string.Concat(text.Trim().Select(letter => char.IsWhiteSpace(letter) ? ' ' : letter)).Replace('−', '-');
        if (OneMark().Match(text) is { Success: true } ambiguous)
        {
            var isPoint = ambiguous.Groups[1].Value == ".";
            var fraction = Parse(text.Replace(',', '.'));
            if (size == NumberSize.Count && isPoint)
                throw new FormatException(
                    $"could mean {text.Replace('.', ',')} or {fraction.ToString(CultureInfo.InvariantCulture)}. "
                        + $"Write {text.Replace('.', ',')} for the first, or {text}0 for the second."
                );
            if (size == NumberSize.Small || isPoint)
                return fraction;
        }

        if (Number().Match(text) is not { Success: true, Groups: var parts } || !text.Any(char.IsAsciiDigit))
            throw new FormatException("must be a number, such as 1,250.5.");
        var whole = string.Concat(parts["whole"].Value.Where(char.IsAsciiDigit));
        var value = Parse($"{parts["sign"]}0{whole}.{parts["decimals"]}0{parts["exponent"]}");
        return double.IsFinite(value) ? value : throw new FormatException("is too large.");
    }

    private static double Kilograms(string text)
    {
        var unit = WeightUnit().Match(text);
        var number = Read(unit.Success ? text[..unit.Index] : text, NumberSize.Count);
        var kg = unit.Groups["tonnes"].Success ? Math.Round(1000 * number, 6) : number;
        return double.IsFinite(kg) ? kg : throw new FormatException("is too large.");
    }

    [GeneratedRegex(@"(kg|(?<tonnes>t|mt|tonnes?))\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex WeightUnit();

    private static double Parse(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}$")]
    private static partial Regex OneMark();

    // The decimal mark is never the one that groups the thousands.
    [GeneratedRegex(
        @"^(?<sign>[-+]?)(?<whole>[1-9][0-9]{0,2}(?<group>[.,'’ ])[0-9]{3}(\k<group>[0-9]{3})*|[0-9]*)"
            + @"((?!\k<group>)[.,](?<decimals>[0-9]*))?(?<exponent>[eE][-+]?[0-9]{1,3})?$"
    )]
    private static partial Regex Number();
}
