using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <summary>
/// A table whose first row is data like the rest. Its columns go by their number, or their first cell.
/// </summary>
internal static class HeaderlessTable
{
    /// <summary>
    /// It has plain numbers wherever the rows below have numbers, and they are no years or count from 1.
    /// </summary>
    /// <param name="knownHeaders">How many of its cells read like a header.</param>
    public static bool IsData(GridRow row, IReadOnlyList<GridRow> below, int knownHeaders)
    {
        var contents = new ColumnContents(below);
        double?[] overNumbers =
        [
            .. row
                .Cells.Where((cell, index) => !cell.IsMissing && contents.IsNumbers(new Column(index, "", [])))
                .Select(PlainNumber),
        ];
        double[] numbers = [.. row.Cells.Select(PlainNumber).OfType<double>()];
        var areCounted = numbers.Length > 1 && numbers.Index().All(number => number.Item == numbers[0] + number.Index);
        return overNumbers.Length > knownHeaders
            && !overNumbers.Contains(null)
            && !overNumbers.All(number => number is >= 1950 and <= 2050)
            && !areCounted;
    }

    /// <param name="top">The index of its first row, below any titles.</param>
    /// <param name="headers">For the columns whose meaning is known, by index.</param>
    public static HeadedTable Of(Grid grid, int top, IReadOnlyDictionary<int, string> headers, ImportNotes notes)
    {
        var first = grid.Rows[top];
        notes.Warn(grid.File, first.Place, "it holds data, so the header is missing. The columns go by their number.");
        var columns = first.Cells.Select(
            (cell, index) =>
                new Column(index, $"column {index + 1}", headers.TryGetValue(index, out var header) ? [header] : [])
                {
                    FirstCell = cell.Text,
                }
        );
        return new HeadedTable(grid, [.. columns], [.. grid.Rows.Skip(top)])
        {
            Titles = [.. grid.Rows.Take(top).SelectMany(row => row.Filled()).Select(cell => cell.Text)],
        };
    }

    private static double? PlainNumber(Cell cell) =>
        NumberSpelling.Of(cell.Text) is { Unit: "" } ? NumberSpelling.Roughly(cell) : null;
}
