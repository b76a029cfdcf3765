using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <param name="Unit">What was written after the number, in lower case; empty if nothing was.</param>
internal readonly record struct Quantity(double Value, string Unit);

/// <summary>
/// Reads numbers as people write them.
/// Whether 1,234 has a decimal comma is settled by the rest of its table, or else asked.
/// </summary>
internal sealed partial class NumberReader
{
    private readonly DataTable _table;
    private readonly char? _mark;
    private readonly HashSet<Column> _warned = [];

    public NumberReader(DataTable table, IEnumerable<Column> numeric, ImportOptions options)
    {
        _table = table;
        char[] marks =
        [
            .. numeric
                .SelectMany(_ => table.Rows, (column, row) => row[column.Index])
                .Where(cell => cell.Number is null)
                .Select(cell => MarkOf(Split(cell.Text).Digits))
                .OfType<char>()
                .Distinct(),
        ];
        _mark = options.DecimalMark
            ?? (
                marks.Length == 1 ? marks[0]
                : marks.Length == 0 && table.Grid.Delimiter == "," ? '.'
                : null
            );
    }

    /// <summary>Null if the cell has no value, or after noting why it cannot be read.</summary>
    /// <param name="countsPeople">Such a number has no three decimals, which settles a doubt.</param>
    public Quantity? Read(GridRow row, Column? column, bool countsPeople = false)
    {
        if (column is null || row[column.Index] is not { IsMissing: false } cell)
            return null;
        if (cell.Number is { } stored)
            return new Quantity(stored, cell.Text.EndsWith('%') ? "share" : "");
        if (Clock().Match(cell.Text) is { Success: true } clock)
            return new Quantity(
                clock
                    .Groups.Values.Skip(1)
                    .Zip([60, 1, 1.0 / 60], (part, minutes) =>
                        part.Success ? minutes * double.Parse(part.Value, CultureInfo.InvariantCulture) : 0
                    )
                    .Sum(),
                "min"
            );

        var (digits, unit) = Split(cell.Text);
        var isAmbiguous = Ambiguous().IsMatch(digits);
        var mark = MarkOf(digits) ?? _mark;
        if (isAmbiguous && mark is null && !countsPeople)
            return Fail(
                $"\"{cell.Text}\" could be about {digits[..^4]} or a thousand times that. Give the decimal mark.",
                new ImportRemedy(ImportSetting.DecimalMark)
            );
        if (isAmbiguous && countsPeople && (mark is null || digits[^4] == mark) && _warned.Add(column))
            _table.Notes.Warn(
                _table.File,
                DataTable.Place(row, column),
                $"\"{cell.Text}\" and others like it were read as {(mark is null ? "thousands" : "decimals")}. "
                    + "If that is wrong, give the decimal mark.",
                new ImportRemedy(ImportSetting.DecimalMark)
            );

        var parts = mark is { } point ? digits.Split(point) : [digits];
        var isWellFormed = parts.Length <= 2 && Whole().IsMatch(parts[0]);
        var plain =
            string.Concat(parts[0].Where(letter => char.IsAsciiDigit(letter) || letter is '-' or '+' or 'e' or 'E'))
            + (parts.Length > 1 ? "." + parts[1] : "");
        return
            isWellFormed
            && double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? new Quantity(value, unit)
            : Fail($"\"{cell.Text}\" is not a number.");

        Quantity? Fail(string cause, Remedy? remedy = null)
        {
            _table.Notes.Error(_table.File, DataTable.Place(row, column), cause, remedy);
            return null;
        }
    }

    private static (string Digits, string Unit) Split(string text)
    {
        var folded = string.Concat(
            text.Replace('\uFFFE', ' ')
                .Normalize(NormalizationForm.FormKC)
                .Select(letter =>
                    char.IsDigit(letter)
                        ? (char)('0' + char.GetNumericValue(letter))
                        : letter switch
                        {
                            '−' => '-',
                            '’' => '\'',
                            '٫' => '.',
                            _ => letter,
                        }
                )
        );
        var parts = NumberAndUnit().Match(folded);
        return parts.Success ? (parts.Groups[1].Value, parts.Groups[2].Value.ToLowerInvariant()) : (folded, "");
    }

    /// <summary>The decimal mark that this spelling proves, if it proves one.</summary>
    private static char? MarkOf(string digits)
    {
        var last = digits.LastIndexOfAny(['.', ',']);
        if (last < 0 || Ambiguous().IsMatch(digits) || !digits.Any(char.IsAsciiDigit))
            return null;
        var isRepeated = digits.IndexOf(digits[last]) < last;
        return isRepeated ? (digits[last] == '.' ? ',' : '.') : digits[last];
    }

    [GeneratedRegex(@"^([-+]?[0-9.,' ]*[0-9](?:[eE][-+]?[0-9]+)?) ?(%|°|[A-Za-z]*)$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Ambiguous();

    // The groups of two are those of the Indian lakh.
    [GeneratedRegex("^[-+]?([0-9]*([eE][-+]?[0-9]+)?|[0-9]{1,3}([.,' ][0-9]{2,3})*[.,' ][0-9]{3})$")]
    private static partial Regex Whole();

    [GeneratedRegex("^([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))?$")]
    private static partial Regex Clock();
}
