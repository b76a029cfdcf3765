using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Finds the totals and subtotals among rows of zones, by their words and by their sums.</summary>
internal sealed class TotalRows
{
    // One row may equal a few others by chance, as 100, 200 and 300 do.
    private const int PartsBeyondChance = 4;
    private const double Rounding = 0.002;

    private static readonly Term Total = Vocabulary.Of("total");
    private static readonly Term TotalAlone = Vocabulary.Of("totalAlone");

    private readonly DataTable _table;
    private readonly Column[] _labels;
    private readonly double[] _values;
    private readonly bool _hasCoordinates;

    /// <param name="labels">The columns in which the word for a total may stand.</param>
    public TotalRows(DataTable table, IEnumerable<Column> labels)
    {
        _table = table;
        _labels = [.. labels.Distinct()];
        var count = table[Fields.Need] ?? table[Fields.Population];
        _values = [.. table.Rows.Select(row => count is null ? 0 : NumberSpelling.Roughly(row[count.Index]) ?? 0)];
        _hasCoordinates = table.Rows.Any(IsLocated);
    }

    public HashSet<int> Find()
    {
        int[] all = [.. Enumerable.Range(0, _values.Length)];
        int[] suspects =
        [
            .. all.Where(index =>
                HasWord(index, word => Total.IsIn(word) || TotalAlone.Is(word)) || LooksLikeParent(index)
            ),
        ];
        var totals = SumsBetween(suspects);
        totals.UnionWith(suspects.Where(IsTotalByWord));

        int[] rest = [.. all.Except(totals)];
        if (Blocks(rest) is { Count: > 0 } below)
            totals.UnionWith(below);
        else
            totals.UnionWith(Blocks([.. Enumerable.Reverse(rest)]));
        return totals;
    }

    private static bool IsSum(double value, double sum) => value > 0 && Math.Abs(value - sum) <= Rounding * value;

    private bool IsLocated(GridRow row) =>
        (_table.Text(row, Fields.Lat) ?? _table.Text(row, Fields.Location)) is not (null or "0");

    private bool HasWord(int index, Func<string, bool> test) =>
        _labels.Any(column =>
            _table.Rows[index][column.Index].Text is { Length: > 0 and < 80 } text && test(Folding.Plain(text))
        );

    // A place with coordinates may be called "Total station", and Soma is a town.
    private bool IsTotalByWord(int index) =>
        HasWord(index, word => Total.Is(word) || word == "sum")
        || (HasWord(index, Total.IsIn) && !IsLocated(_table.Rows[index]));

    private bool LooksLikeParent(int index)
    {
        var row = _table.Rows[index];
        var id = _table.Text(row, Fields.Id);
        var name = _table.Text(row, Fields.Name);
        if (
            (_hasCoordinates && !IsLocated(row))
            || (id is null && _table[Fields.Id] is not null)
            || (name is null && _table[Fields.Name] is not null)
        )
            return true;
        var neighbours = new[] { index - 1, index + 1 }
            .Where(at => at >= 0 && at < _values.Length)
            .Select(at => _table.Rows[at]);
        return neighbours.Any(other =>
            (name is not null && name == _table.Text(other, Fields.Area)) || IsCodeOfPart(_table.Text(other, Fields.Id))
        );

        bool IsCodeOfPart(string? other) =>
            id is { Length: > 1 } && other?.Length > id.Length + 1 && other.StartsWith(id, StringComparison.Ordinal);
    }

    /// <summary>
    /// The suspects that equal the ordinary rows from them up to another suspect, or to an end of the table.
    /// </summary>
    private HashSet<int> SumsBetween(int[] suspects)
    {
        const int Reach = 200;
        var isSuspect = suspects.ToHashSet();
        List<(int Row, double Sum, int Parts)> marks = [(-1, 0, 0)];
        var running = marks[0];
        foreach (var (index, value) in _values.Index())
        {
            if (isSuspect.Contains(index))
                marks.Add(running with { Row = index });
            else if (value > 0)
                running = (-1, running.Sum + value, running.Parts + 1);
        }

        marks.Add(running);
        HashSet<int> totals = [];
        for (var at = 1; at < marks.Count - 1; at++)
        {
            var (row, sum, parts) = marks[at];
            var leastParts =
                HasWord(row, TotalAlone.IsIn) || _table.Text(_table.Rows[row], Fields.Name) is null ? 1 : 2;
            var others = marks[Math.Max(0, at - Reach)..Math.Min(marks.Count, at + Reach)]
                .Append(marks[0])
                .Append(marks[^1]);
            var isSure = leastParts == 1;
            var nearby = isSure ? others : [marks[0], marks[at - 1], marks[at + 1], marks[^1]];
            if (nearby.Any(other => Math.Abs(other.Parts - parts) >= leastParts && Equals(Math.Abs(other.Sum - sum))))
                totals.Add(row);

            bool Equals(double total) => isSure ? IsSum(_values[row], total) : _values[row] == Math.Round(total, 6);
        }

        return totals;
    }

    /// <summary>With no word to go by: the rows that end blocks, if the whole table falls into such blocks.</summary>
    private List<int> Blocks(int[] rows)
    {
        if (rows.Length == 0)
            return [];
        List<int> ends = [];
        double block = 0;
        double whole = 0;
        var parts = 0;
        foreach (var row in rows)
        {
            var isGrandTotal = row == rows[^1] && parts == 0 && ends.Count > 1 && _values[row] == Math.Round(whole, 6);
            var endsBlock = parts > 1 && _values[row] == Math.Round(block, 6);
            if ((isGrandTotal || endsBlock) && !IsLocated(_table.Rows[row]))
            {
                ends.Add(row);
                block = 0;
                parts = 0;
                continue;
            }

            block += _values[row];
            whole += _values[row];
            parts += _values[row] > 0 ? 1 : 0;
        }

        if (parts == 0 && ends.Count > 1)
            return ends;
        var last = rows[^1];
        var isSumOfAll = _values[last] > 0 && _values[last] == Math.Round(rows[..^1].Sum(row => _values[row]), 6);
        var others = rows[..^1].Count(row => _values[row] > 0);
        if (isSumOfAll && others >= PartsBeyondChance && !IsLocated(_table.Rows[last]))
            return [last];
        if (isSumOfAll && others > 2)
            _table.Notes.Warn(
                _table.File,
                _table.Rows[last].Place,
                "it equals the sum of the other rows, but was kept as a zone. If it is a total, remove it."
            );
        return [];
    }
}
