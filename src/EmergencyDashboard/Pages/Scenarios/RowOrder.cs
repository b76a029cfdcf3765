using System.Globalization;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>
/// Which rows a table shows, and in what order. It is worked out when asked for, and not after each edit, so that a row
/// stays where it is while someone types in it.
/// </summary>
internal sealed class RowOrder
{
    private static readonly StringComparer ByName = StringComparer.Create(
        CultureInfo.InvariantCulture,
        CompareOptions.IgnoreCase | CompareOptions.NumericOrdering
    );

    private int[]? _rows;
    private int _count;

    public string Filter { get; private set; } = "";
    public int? SortedBy { get; private set; }
    public bool IsDescending { get; private set; }

    public void SetFilter(string text) => (Filter, _rows) = (text, null);

    /// <summary>Rising, then falling, then as they were entered.</summary>
    public void SortBy(int column)
    {
        (SortedBy, IsDescending) =
            SortedBy != column ? (column, false) : (IsDescending ? (int?)null : column, !IsDescending);
        _rows = null;
    }

    public void Clear() => (Filter, SortedBy, IsDescending, _rows) = ("", null, false, null);

    public int[] Of(EditorList list)
    {
        if (_rows is null || _count != list.Count)
            (_rows, _count) = ([.. Sorted(list, Filtered(list))], list.Count);
        return _rows;
    }

    private static string Folded(string text) => Folding.WithoutAccents(Folding.Name(text));

    private static double? NumberIn(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    private IEnumerable<int> Filtered(EditorList list)
    {
        var words = Folded(Filter).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Enumerable.Range(0, list.Count).Where(row => words.Length == 0 || HasAll(list.Row(row)));

        bool HasAll(Entry[] entries)
        {
            var text = Folded(string.Join(' ', entries.Select(Cells.Shown)));
            return words.All(word => text.Contains(word, StringComparison.Ordinal));
        }
    }

    /// <summary>Empty cells come last either way.</summary>
    private IEnumerable<int> Sorted(EditorList list, IEnumerable<int> rows)
    {
        if (SortedBy is not { } column)
            return rows;
        var filled = rows.Select(row =>
                (Row: row, Text: list.Row(row).ElementAtOrDefault(column) is { } entry ? Cells.Shown(entry) : "")
            )
            .OrderBy(cell => cell.Text.Length == 0);
        var sorted = IsDescending
            ? filled.ThenByDescending(cell => NumberIn(cell.Text)).ThenByDescending(cell => cell.Text, ByName)
            : filled.ThenBy(cell => NumberIn(cell.Text)).ThenBy(cell => cell.Text, ByName);
        return sorted.Select(cell => cell.Row);
    }
}
