using System.Text.RegularExpressions;
using EmergencyDashboard.Import.Grids;

namespace EmergencyDashboard.Import.Workbooks;

/// <summary>From 0, with both ends included.</summary>
internal readonly record struct MergedRange(int FirstRow, int FirstColumn, int LastRow, int LastColumn);

/// <summary>One sheet of any kind of workbook, filled by its reader.</summary>
internal sealed class WorkbookSheet(string file)
{
    private readonly SortedDictionary<int, List<Cell>> _rows = [];
    private long _cells;

    public HashSet<int> HiddenRows { get; } = [];
    public List<MergedRange> Merged { get; } = [];

    /// <summary>Reads a stored number by the format that shows it.</summary>
    /// <param name="formatId">Excel's number for a built-in format.</param>
    public static Cell NumberCell(double number, int formatId, string format)
    {
        var code = Regex
            .Replace(format, @"""[^""]*""|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|AM/PM", "", RegexOptions.IgnoreCase)
            .ToLowerInvariant();
        if (formatId is 9 or 10 || code.Contains('%'))
            return Cell.OfShare(number);
        var showsTime = code.AsSpan().ContainsAny('h', 's') || code.Contains("[m");
        var isDuration =
            formatId is (>= 18 and <= 21) or (>= 45 and <= 47)
            || (showsTime && !code.Contains('y') && code != "standard");
        return isDuration ? Cell.OfDuration(number * 24 * 60) : Cell.Of(number);
    }

    public void Set(int row, int column, Cell cell)
    {
        if (cell.Text.Length == 0)
            return;
        if (!_rows.TryGetValue(row, out var cells))
        {
            cells = [];
            _rows[row] = cells;
        }

        var added = Math.Max(0, column + 1 - cells.Count);
        _cells += added + 1;
        Grid.CheckSize(file, _cells);
        cells.AddRange(Enumerable.Repeat(Cell.Empty, added));
        cells[column] = cell;
    }

    public Grid ToGrid()
    {
        var width = _rows.Values.Select(cells => cells.Count).DefaultIfEmpty().Max();
        int[] filledRows = [.. _rows.Keys];
        foreach (var range in Merged)
            Spread(range, filledRows, width);
        var rows = _rows.Select(row => new GridRow($"row {row.Key + 1}", [.. row.Value])
        {
            IsHidden = HiddenRows.Contains(row.Key),
        });
        return new Grid(file, [.. rows]);
    }

    // Only rows that hold something get the copies, so that a range down the whole sheet adds none.
    private void Spread(MergedRange range, int[] filledRows, int width)
    {
        var first = Array.BinarySearch(filledRows, range.FirstRow);
        if (first < 0 || _rows[range.FirstRow].ElementAtOrDefault(range.FirstColumn) is not { Text.Length: > 0 } cell)
            return;
        for (var index = first; index < filledRows.Length && filledRows[index] <= range.LastRow; index++)
        {
            var firstColumn = index == first ? range.FirstColumn + 1 : range.FirstColumn;
            for (var column = firstColumn; column <= Math.Min(range.LastColumn, width - 1); column++)
                Set(filledRows[index], column, cell with { IsMergedCopy = true });
        }
    }
}

/// <param name="Read">Reads its cells, which is left until it is wanted.</param>
internal sealed record SheetEntry(string Name, Func<Grid> Read)
{
    public bool IsHidden { get; init; }
    public bool IsActive { get; init; }
}
