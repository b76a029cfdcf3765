using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <param name="Unit">What was written after the number, in lower case; empty if nothing was.</param>
internal readonly record struct Quantity(double Value, string Unit);

/// <summary>What a column's numbers are, which settles whether 1,234 has a decimal comma.</summary>
internal enum NumberKind
{
    /// <summary>The table's other measures settle it, or else the user must.</summary>
    Measure,

    /// <summary>People have no three decimals, whatever mark the coordinates use.</summary>
    Count,

    /// <summary>Degrees have no thousands.</summary>
    Angle,
}

/// <summary>Reads the numbers of a table as people write them.</summary>
internal sealed class NumberReader
{
    private readonly DataTable _table;
    private readonly char? _givenMark;
    private readonly char? _tableMark;
    private readonly Dictionary<int, char?> _countMarks = [];
    private readonly HashSet<int> _warned = [];

    public NumberReader(DataTable table, ImportOptions options)
    {
        _table = table;
        _givenMark = options.DecimalMark;
        var marks = ProvenMarks(table.Matches.Where(match => match.Key.IsNumber).Select(match => match.Value));
        _tableMark =
            marks.Length == 1 ? marks[0]
            : marks.Length == 0 && table.Grid.Delimiter == "," ? '.'
            : null;
    }

    /// <summary>Null if the cell has no value, or after noting why it cannot be read.</summary>
    public Quantity? Read(GridRow row, Column? column, NumberKind kind = NumberKind.Measure)
    {
        if (column is null || row[column.Index] is not { IsMissing: false } cell)
            return null;
        if (cell.Number is { } stored)
            return new Quantity(stored, UnitOf(cell.Format));
        if (NumberSpelling.Of(cell.Text) is not { } spelling)
            return Fail("is not a number.");
        var mark = spelling.ProvenMark;
        if (spelling.IsAmbiguous)
        {
            var isCount =
                kind == NumberKind.Count && (spelling.Unit.Length == 0 || Units.People.Words.Is(spelling.Unit));
            mark = _givenMark ?? (isCount ? CountMark(row, column, spelling) : MeasureMark(kind, spelling));
            if (mark is null && !isCount)
                return Fail(
                    $"could be about {spelling.Digits[..^4]} or a thousand times that. Give the decimal mark.",
                    new ImportRemedy(ImportSetting.DecimalMark)
                );
        }

        return spelling.Value(mark) is { } value ? new Quantity(value, spelling.Unit) : Fail("is not a number.");

        Quantity? Fail(string cause, Remedy? remedy = null)
        {
            _table.Error(row, column, $"\"{cell.Text}\" {cause}", remedy);
            return null;
        }
    }

    private static string UnitOf(CellFormat format) =>
        format switch
        {
            CellFormat.Plain => "",
            CellFormat.Percentage => Units.Share.Name,
            CellFormat.Duration => Units.Minutes.Name,
        };

    private char? MeasureMark(NumberKind kind, NumberSpelling spelling) =>
        kind == NumberKind.Angle && Math.Abs(spelling.Value(spelling.Digits[^4]) ?? 0) <= 180
            ? spelling.Digits[^4]
            : _tableMark;

    private char? CountMark(GridRow row, Column column, NumberSpelling spelling)
    {
        var written = spelling.Digits[^4];
        if (!_countMarks.TryGetValue(column.Index, out var mark))
        {
            // A column that writes 2500 with no mark does not part its thousands with the table's decimal mark.
            var hasBareThousands = Spellings(column)
                .Any(other => other.Digits.Length > 3 && other.Digits.All(char.IsAsciiDigit));
            mark =
                ProvenMarks([column]) is [var proven] ? proven
                : hasBareThousands && _tableMark == '.' ? _tableMark
                : null;
            _countMarks[column.Index] = mark;
        }

        var isDoubtful = mark is null ? _tableMark is null || _tableMark == written : mark == written;
        if (isDoubtful && _warned.Add(column.Index))
            _table.Warn(
                row,
                column,
                $"\"{row[column.Index].Text}\" and others like it were read as "
                    + $"{(mark is null ? "thousands" : "decimals")}. "
                    + "If that is wrong, give the decimal mark.",
                new ImportRemedy(ImportSetting.DecimalMark)
            );
        return mark;
    }

    private IEnumerable<NumberSpelling> Spellings(Column column) =>
        _table
            .Rows.Select(row => row[column.Index])
            .Where(cell => cell.Number is null)
            .Select(cell => NumberSpelling.Of(cell.Text))
            .OfType<NumberSpelling>();

    private char[] ProvenMarks(IEnumerable<Column> columns) =>
        [.. columns.SelectMany(Spellings).Select(spelling => spelling.ProvenMark).OfType<char>().Distinct()];
}
