using EmergencyDashboard.Import.Grids;

namespace EmergencyDashboard.Import.Tables;

/// <summary>What the cells of a table's columns look like.</summary>
/// <param name="unfiltered">These rows with those that a filter set aside.</param>
internal sealed class ColumnContents(IReadOnlyList<GridRow> rows, IReadOnlyList<GridRow>? unfiltered = null)
{
    private const int SampledRows = 300;
    private const double Most = 0.8;

    private readonly Dictionary<int, int> _distinct = [];

    public int Rows => rows.Count;

    /// <summary>For what a few rows cannot show, such as which of two codes is the finer.</summary>
    public ColumnContents Unfiltered =>
        field ??= unfiltered?.Count > rows.Count ? new ColumnContents(unfiltered) : this;

    public ColumnContents WhereFilled(Column column) => new([.. rows.Where(row => !row[column.Index].IsMissing)]);

    public int Distinct(Column column)
    {
        if (!_distinct.TryGetValue(column.Index, out var count))
        {
            count = Filled(column).Select(cell => cell.Text).Distinct(StringComparer.OrdinalIgnoreCase).Count();
            _distinct[column.Index] = count;
        }

        return count;
    }

    /// <summary>A table with no rows has no empty columns, since only its headers can tell what they are.</summary>
    public bool IsEmpty(Column column) => rows.Count > 0 && !Filled(column).Any();

    public bool IsMostly(Column column, Func<Cell, bool> test)
    {
        var sample = Filled(column).Take(SampledRows).ToArray();
        return sample.Length > 0 && sample.Count(test) >= Most * sample.Length;
    }

    public bool HasDigits(Column column) =>
        IsMostly(column, cell => cell.Text.Any(char.IsDigit) || StandIns.IsWord(cell));

    public bool IsNumbers(Column column) => IsMostly(column, cell => NumberSpelling.Roughly(cell) is not null);

    private IEnumerable<Cell> Filled(Column column) =>
        rows.Select(row => row[column.Index]).Where(cell => !cell.IsMissing);
}
