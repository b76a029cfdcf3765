using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Links;

/// <summary>A list of links whose first row is a link too, as the zones that it names show.</summary>
internal static class HeaderlessList
{
    /// <summary>Null if the grid has a header, or is no list.</summary>
    public static HeadedTable? TryRead(Grid grid, ZoneLookup zones, ImportNotes notes)
    {
        var top = grid.Rows.Take(TableHeader.SearchedRows).ToList().FindIndex(row => row.Filled().Length > 1);
        if (grid.HasFixedHeader || top < 0)
            return null;
        var first = grid.Rows[top];
        GridRow[] sample = [.. grid.Rows.Skip(top).Take(TableHeader.SearchedRows)];
        var columns = Enumerable.Range(0, first.Cells.Length);
        int[] ends = [.. columns.Where(NamesZones).Take(2)];
        if (ends is not [var from, var to] || !ends.Any(column => zones.Knows(first[column].Text)))
            return null;

        // Zones may be called A and B, and so may a header's cells.
        if (!columns.Except(ends).Select(column => first[column]).Any(IsMeasure))
            return null;

        // Where zones are numbered, the times in a square table pass for zones too, but its corner does not.
        if (NumberSpelling.Roughly(first[to]) is not null && !zones.Knows(first[0].Text))
            return null;
        var headers = new Dictionary<int, string> { [from] = Fields.From.Name, [to] = Fields.To.Name };
        return HeaderlessTable.Of(grid, top, headers, notes);

        bool NamesZones(int column) => 2 * sample.Count(row => zones.Knows(row[column].Text)) > sample.Length;
    }

    private static bool IsMeasure(Cell cell) => cell.Text.Any(char.IsDigit) || cell.IsMissing || StandIns.IsWord(cell);
}
