using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Links;

/// <summary>A table of travel times or distances with zones along both edges.</summary>
internal static class SquareTable
{
    /// <summary>A square table becomes a list of its cells; any other grid stays as it is.</summary>
    public static Grid AsList(Grid grid, ZoneLookup zones, ImportOptions options, ImportNotes notes)
    {
        var top = grid.Rows.Take(TableHeader.SearchedRows).ToList().FindIndex(row => IsRowOfZones(row, zones));
        if (top < 0 || options.Columns.GetValueOrDefault(Fields.From.Name, "from") != "from")
            return grid;
        var header = grid.Rows[top];
        GridRow[] above = [.. grid.Rows.Take(top)];
        var isListHeader = above.Any(row => row.Filled().Length >= Math.Max(3, header.Filled().Length));
        if (isListHeader || above.Append(header).Any(row => IsHeaderOfList(row, zones)))
            return grid;

        GridRow[] body = [.. grid.Rows.Skip(top + 1).Where(row => row.Filled().Length > 1)];
        var all = Enumerable.Range(0, header.Cells.Length);
        var names = all.MaxBy(column =>
            zones.Knows(header[column].Text)
                ? 0
                : body.Take(TableHeader.SearchedRows).Count(row => zones.Knows(row[column].Text))
        );
        int[] remarks =
        [
            .. all.Where(column =>
                column != names
                && !zones.Knows(header[column].Text)
                && (column < names || IsRemark(header[column], body, column))
            ),
        ];
        if (remarks.Length > 0)
            notes.Warn(
                grid.File,
                "",
                "these columns were not read: "
                    + $"{ImportNotes.Named([.. remarks.Select(column => $"\"{header[column].Text}\"")])}."
            );
        int[] skipped = [names, .. remarks];
        string[] titles =
        [
            header[names].Text,
            .. above.SelectMany(row => row.Filled()).Select(cell => cell.Text),
            grid.Sheet ?? "",
        ];
        var listHeader = new GridRow(header.Place, [Cell.Of("from"), Cell.Of("to"), Cell.Of(Measure(titles, options))]);
        var cells = body.SelectMany(row => CellsOf(row, header, row[names], skipped));
        return grid with { Rows = [listHeader, .. cells], IsFromSquare = true, HasFixedHeader = true };
    }

    private static bool IsRowOfZones(GridRow row, ZoneLookup zones)
    {
        var named = row.Cells.Skip(1).Count(cell => zones.Knows(cell.Text));
        return named > 1 && 2 * named > row.Cells.Length - 1;
    }

    private static bool IsHeaderOfList(GridRow row, ZoneLookup zones) =>
        row.Filled().Length > 2
        && row.Cells.Skip(1).Any(cell => Fields.To.Headers.Is(Folding.Plain(cell.Text)) && !zones.Knows(cell.Text));

    /// <summary>A header for the cells, from what the corner, the titles or the sheet's name say they hold.</summary>
    private static string Measure(string[] titles, ImportOptions options)
    {
        if (options.Columns.ContainsKey(Fields.Hours.Name))
            return "hours";
        if (options.Units.ContainsKey(Fields.Km.Name))
            return "distance";
        var isOnFoot = titles.Any(title => Fields.Walk.Headers.IsIn(Folding.Plain(title)));
        var time = isOnFoot ? "walking time" : "time";
        if (IsHeader(titles[0]))
            return titles[0];
        foreach (var title in titles)
        {
            if ((Units.OfTimes.Named(title) ?? Units.OfTimes.InTitles([title])) is { } timeUnit)
                return isOnFoot ? $"{time} {timeUnit.Name}" : timeUnit.Name;
            if ((Units.OfLengths.Named(title) ?? Units.OfLengths.InTitles([title])) is { } lengthUnit)
                return $"distance {lengthUnit.Name}";
        }

        // A single letter among other words, as in "Driver's times", is no unit.
        var words = string.Join(
            ' ',
            Folding.Plain(string.Join(' ', titles)).Split(' ').Where(word => word.Length > 1 || word == "h")
        );

        if (Fields.Km.Headers.IsIn(words) && !Fields.Minutes.Headers.IsIn(words))
            return $"distance {Units.OfLengths.FoundIn(words)?.Name}";
        return $"{time} {Units.OfTimes.FoundIn(words)?.Name}";
    }

    private static bool IsHeader(string corner) =>
        new[] { Fields.Minutes, Fields.Walk, Fields.Km }.Any(field =>
            HeaderFit.Of(field, Folding.Plain(corner)) is not null && field.Units.FoundIn(corner) is not null
        );

    private static bool IsRemark(Cell header, GridRow[] body, int column) =>
        Vocabulary.Of("total").Is(Folding.Plain(header.Text))
        || body.All(row => row[column].Text is "" || !char.IsDigit(row[column].Text[0]));

    private static IEnumerable<GridRow> CellsOf(GridRow row, GridRow header, Cell from, int[] skipped)
    {
        for (var column = 0; column < row.Cells.Length; column++)
        {
            var isDiagonal = Folding.Name(from.Text) == Folding.Name(header[column].Text);
            if (!row[column].IsMissing && !isDiagonal && !skipped.Contains(column))
                yield return new GridRow(
                    $"{row.Place} under \"{header[column].Text}\"",
                    [from, header[column], row[column]]
                )
                {
                    IsHidden = row.IsHidden,
                };
        }
    }
}
