using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>What marks a row as a total, the surest first.</summary>
internal enum TotalSign
{
    Label,

    /// <summary>It equals a sum, and has nothing to make a zone of.</summary>
    NamelessSum,
    Sum,

    /// <summary>The codes of other rows begin with its code.</summary>
    ParentCode,
}

/// <summary>Finds the rows that are or may be totals and subtotals, by their words and by their sums.</summary>
internal sealed class TotalRows
{
    private static readonly Term Total = Vocabulary.Of("total");
    private static readonly Term TotalAlone = Vocabulary.Of("totalAlone");
    private static readonly Term Everything = Vocabulary.Of("everything");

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

    public IEnumerable<(GridRow Row, TotalSign Sign)> Find()
    {
        int[] all = [.. Enumerable.Range(0, _values.Length)];
        var worded = all.Where(index => HasWord(index, word => Total.IsIn(word) || TotalAlone.Is(word))).ToHashSet();

        // "All" may also be a group's name, so it counts only beside the exact sum of several rows.
        var called = worded.Union(all.Where(index => HasWord(index, Everything.Is))).ToHashSet();
        var sums = new RowSums(_values);
        var signs = sums.Between(called.Union(all.Where(LooksLikeParent)).ToHashSet(), index =>
                worded.Contains(index) || _table.Text(_table.Rows[index], Fields.Name) is null
            )
            .ToDictionary(index => index, index => SignOfSum(index, called.Contains(index)));
        foreach (var index in worded.Where(IsTotalByWord))
            signs[index] = TotalSign.Label;

        var parents = new ParentRows(_table, _values);
        Add(parents.ByName(), TotalSign.Sum);
        Add(parents.ByCode(), TotalSign.ParentCode);
        int[] rest = [.. all.Except(signs.Keys)];
        var below = sums.BlockEnds(rest, LacksPlace);
        Add(below.Count > 0 ? below : sums.BlockEnds([.. Enumerable.Reverse(rest)], LacksPlace), TotalSign.Sum);
        return signs.Select(found => (_table.Rows[found.Key], found.Value));

        void Add(IEnumerable<int> rows, TotalSign sign)
        {
            foreach (var index in rows)
                signs.TryAdd(index, sign);
        }
    }

    private bool IsLocated(GridRow row) =>
        (_table.Text(row, Fields.Lat) ?? _table.Text(row, Fields.Location)) is not (null or "0");

    private bool LacksPlace(int index) => !IsLocated(_table.Rows[index]);

    private bool HasWord(int index, Func<string, bool> test) =>
        _labels.Any(column =>
            _table.Rows[index][column.Index].Text is { Length: > 0 and < 80 } text && test(Folding.Plain(text))
        );

    // A place with coordinates may be called "Total station", and Soma is a town.
    private bool IsTotalByWord(int index) =>
        HasWord(index, word => Total.Is(word) || word == "sum") || (HasWord(index, Total.IsIn) && LacksPlace(index));

    private TotalSign SignOfSum(int index, bool isWorded)
    {
        var row = _table.Rows[index];
        if (isWorded && (LacksPlace(index) || HasWord(index, Total.IsIn)))
            return TotalSign.Label;
        var isNameless = (_table.Text(row, Fields.Id) ?? _table.Text(row, Fields.Name)) is null;
        return isNameless && LacksPlace(index) ? TotalSign.NamelessSum : TotalSign.Sum;
    }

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
}
