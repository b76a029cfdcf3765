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
        if (ends is not [var from, var to] || !columns.Except(ends).Any(column => first[column].Text.Any(char.IsDigit)))
            return null;

        // Where zones are numbered, the times in a square table pass for zones too, but its corner does not.
        if (from > 0 && NumberSpelling.Roughly(first[from]) is not null)
            return null;
        var headers = new Dictionary<int, string> { [from] = Fields.From.Name, [to] = Fields.To.Name };
        return HeaderlessTable.Of(grid, top, headers, notes);

        bool NamesZones(int column) =>
            zones.Knows(first[column].Text) && 2 * sample.Count(row => zones.Knows(row[column].Text)) > sample.Length;
    }
}
