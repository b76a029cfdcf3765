using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadLines;
using EmergencyDashboard.Import.Sources;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Recognition;

/// <summary>Tells a table of places from one of links or of damage.</summary>
internal static class TableGuesser
{
    private const int SampledRows = 300;

    public static FileGuess Guess(SourceFile file)
    {
        var options = new ImportOptions();
        var discardedNotes = new ImportNotes();
        var sheets = new SheetChoice(
            "zones",
            (grid, _) => grid.Rows.Count > 1 && RoleOf(grid) is not null,
            options,
            discardedNotes
        );
        var grid = new GridReader(sheets, new CodePages(options, discardedNotes), options).Read(file);
        if (grid.Rows.Count == 0)
            return FileGuess.Refused("it is empty.");
        return new FileGuess(RoleOf(grid) ?? FileRole.Places) { Sheets = grid.Sheets };
    }

    /// <summary>Null if nothing in it tells.</summary>
    private static FileRole? RoleOf(Grid whole)
    {
        var grid = whole with { Rows = [.. whole.Rows.Take(SampledRows)] };
        var (table, ofPlaces) = Read(grid, Fields.OfZones);
        if (ofPlaces.ContainsKey(Fields.Need) || ofPlaces.ContainsKey(Fields.Population))
            return FileRole.Places;
        var (_, ofLinks) = Read(grid, Fields.OfLinks);
        if ((ofLinks.ContainsKey(Fields.From) && ofLinks.ContainsKey(Fields.To)) || IsSquare(whole))
            return FileRole.Links;
        var (hasTime, hasKm) = (
            new[] { Fields.Minutes, Fields.Hours, Fields.Walk }.Any(ofLinks.ContainsKey),
            ofLinks.ContainsKey(Fields.Km)
        );

        // A list of routes may give the coordinates of their ends.
        if (hasTime && hasKm)
            return FileRole.Links;
        if (ofPlaces.ContainsKey(Fields.Lat) || ofPlaces.ContainsKey(Fields.Location))
            return LayerGuesser.HaveStatuses([.. table.Rows.Select(TagsOf)]) ? FileRole.Damage : FileRole.Places;
        return hasTime || hasKm || IsListOfPairs(grid) ? FileRole.Links : null;

        Tags TagsOf(GridRow row) =>
            new([
                .. table
                    .Columns.Where(column => !row[column.Index].IsMissing)
                    .Select(column => (column.Label, row[column.Index].Text)),
            ]);
    }

    private static (HeadedTable, Dictionary<Field, Column>) Read(Grid grid, ImmutableArray<Field> fields)
    {
        var (options, discardedNotes) = (new ImportOptions(), new ImportNotes());
        var table = new TableHeader(grid, fields, options).Read(discardedNotes);
        return (table, new ColumnMatcher(table, new ColumnContents(table.Rows), options, discardedNotes).Match(fields));
    }

    /// <summary>The names along one of its first rows are those down one of its first columns.</summary>
    private static bool IsSquare(Grid grid) =>
        Enumerable
            .Range(0, Math.Min(TableHeader.SearchedRows, Math.Max(0, grid.Rows.Count - 2)))
            .Any(top =>
                Enumerable
                    .Range(0, 3)
                    .Any(left =>
                    {
                        var across = Names(grid.Rows[top].Cells.Skip(left + 1));
                        if (across.Count < 2)
                            return false;
                        var down = Names(grid.Rows.Skip(top + 1).Take(2 * across.Count).Select(row => row[left]));
                        var shared = across.Count(down.Contains);
                        return shared > 1 && shared >= 0.7 * Math.Max(across.Count, down.Count);
                    })
            );

    /// <summary>With no header to go by: its first two columns name the same places, and a number follows.</summary>
    private static bool IsListOfPairs(Grid grid)
    {
        var (from, to) = (Names(grid.Rows.Select(row => row[0])), Names(grid.Rows.Select(row => row[1])));
        var pairs = grid.Rows.Count(row => row[0].Text != row[1].Text && NumberSpelling.Roughly(row[2]) is not null);
        return 2 * pairs > grid.Rows.Count && 2 * from.Count(to.Contains) >= Math.Min(from.Count, to.Count);
    }

    private static HashSet<string> Names(IEnumerable<Cell> cells) =>
        [.. cells.Where(cell => !cell.IsMissing).Select(cell => Folding.Name(cell.Text))];
}
