using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Links;

/// <summary>A table of travel times with zones along both edges.</summary>
internal static class SquareTable
{
    /// <summary>A square table becomes a list of its cells; any other grid stays as it is.</summary>
    public static Grid AsList(Grid grid, ZoneLookup zones, ImportOptions options)
    {
        var top = grid.Rows.Take(TableHeader.SearchedRows).ToList().FindIndex(row => IsRowOfZones(row, zones));
        var hasListHeader = grid.Rows.Take(top + 1).Any(row => HasToColumn(row, zones));
        if (top < 0 || hasListHeader || options.Columns.ContainsKey(Fields.From.Name))
            return grid;

        var header = grid.Rows[top];
        var listHeader = new GridRow(header.Place, [Cell.Of("from"), Cell.Of("to"), Cell.Of(Unit(header, options))]);
        var cells = grid.Rows.Skip(top + 1).SelectMany(row => CellsOf(row, header));
        return grid with { Rows = [listHeader, .. cells] };
    }

    private static bool IsRowOfZones(GridRow row, ZoneLookup zones)
    {
        var named = row.Cells.Skip(1).Count(cell => zones.Knows(cell.Text));
        return named > 1 && 2 * named > row.Cells.Length - 1;
    }

    private static bool HasToColumn(GridRow row, ZoneLookup zones) =>
        row.Cells.Any(cell => Fields.To.Headers.IsMatch(Fields.Plain(cell.Text)) && !zones.Knows(cell.Text));

    private static string Unit(GridRow header, ImportOptions options)
    {
        var corner = Fields.Plain(header[0].Text);
        Field[] measures = [Fields.Hours, Fields.Minutes, Fields.Km];
        if (measures.Any(field => field.Headers.IsMatch(corner)))
            return corner;
        return options.Columns.ContainsKey(Fields.Hours.Name) ? "hours" : "time";
    }

    private static IEnumerable<GridRow> CellsOf(GridRow row, GridRow header)
    {
        for (var column = 1; column < row.Cells.Length; column++)
        {
            var isDiagonal = row[0].Text.Equals(header[column].Text, StringComparison.OrdinalIgnoreCase);
            if (!row[column].IsMissing && !isDiagonal)
                yield return new GridRow(
                    $"{row.Place} under \"{header[column].Text}\"",
                    [row[0], header[column], row[column]]
                );
        }
    }
}
