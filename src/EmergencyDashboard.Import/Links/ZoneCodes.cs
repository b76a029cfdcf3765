using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Links;

/// <summary>
/// Finds the column of the zones' table that the links refer to, where that is neither the id nor the name.
/// </summary>
internal sealed class ZoneCodes(DataTable places, ZoneLookup zones, ImportOptions options)
{
    /// <summary>The usual lookup, unless another column holds more of the links' ends.</summary>
    public ZoneLookup LookupFor(Grid links)
    {
        string[] ends = [.. EndsOf(links).Where(text => text.Length > 0).Distinct()];
        var known = ends.Count(zones.Knows);
        if (known == ends.Length)
            return zones;

        // Small numbers are found in many columns by chance, so they do not overrule a lookup that mostly works.
        var contents = new ColumnContents(places.Rows);
        var (column, found) = places
            .Columns.Except(places.Matches.Where(match => match.Key != Fields.Id).Select(match => match.Value))
            .Where(column =>
                2 * known <= ends.Length || !contents.IsNumbers(column) || HeaderFit.Of(Fields.Id, column) is not null
            )
            .Select(column => (Column: column, Found: EndsIn(column, ends)))
            .Where(candidate => candidate.Found > known && 2 * candidate.Found > ends.Length)
            .OrderByDescending(candidate => candidate.Found)
            .FirstOrDefault(candidate => TellsZonesApart(candidate.Column));
        if (found == 0)
            return zones;

        places.Notes.Warn(
            links.File,
            "",
            $"its ends were matched to the zones by \"{column.Label}\" of {places.File}, which holds "
                + $"{Words.Number(found)} of the {Words.Number(ends.Length)}.",
            new ImportRemedy(ImportSetting.Column, Fields.Id.Name) { Choices = [column.Label] }
        );
        var codes = places
            .Rows.Concat(places.Unwanted)
            .Concat(places.Rejected)
            .DistinctBy(row => Code(row, column))
            .Where(row => Code(row, column).Length > 0);
        var kept = places.Rows.ToHashSet();
        return zones.By(codes.ToDictionary(row => Code(row, column), row => kept.Contains(row) ? ZonesOf(row) : []));
    }

    private static string Code(GridRow row, Column column) =>
        row[column.Index].IsMissing ? "" : JoinKeys.Loose(row[column.Index].Text);

    private IEnumerable<string> EndsOf(Grid grid)
    {
        if (grid.Rows.Count < 2)
            return [];
        var discardedNotes = new ImportNotes();
        var table = new TableHeader(grid, Fields.OfLinks, options).Read(discardedNotes);
        var matches = new ColumnMatcher(table, new ColumnContents(table.Rows), options, discardedNotes).Match(
            Fields.OfLinks
        );
        if (matches.TryGetValue(Fields.From, out var from) && matches.TryGetValue(Fields.To, out var to))
            return table.Rows.SelectMany(row => new[] { row[from.Index].Text, row[to.Index].Text });

        // A square table has the same places along its top and down its side.
        var side = grid.Rows.Skip(1).Select(row => row[0].Text).ToHashSet();
        var top = grid.Rows.FirstOrDefault(row => row.Filled().Length > 1)?.Filled() ?? [];
        return 2 * top.Count(cell => side.Contains(cell.Text)) > top.Length
            ? top.Select(cell => cell.Text).Where(side.Contains)
            : [];
    }

    private int EndsIn(Column column, string[] ends)
    {
        var codes = places.Rows.Concat(places.Unwanted).Concat(places.Rejected).Select(row => Code(row, column));
        return ends.Select(JoinKeys.Loose).Where(end => end.Length > 0).Count(codes.ToHashSet().Contains);
    }

    private bool TellsZonesApart(Column column) =>
        places
            .Rows.GroupBy(row => Code(row, column), row => (places.IdOf(row), places.Text(row, Fields.Area)))
            .All(same => same.Key.Length == 0 || !same.Distinct().Skip(1).Any());

    private Zone[] ZonesOf(GridRow row)
    {
        var id = places.IdOf(row) ?? "";
        var inArea = places[Fields.Id] is null ? zones.Find($"{id} ({places.Text(row, Fields.Area)})") : [];
        return inArea.Length > 0 ? inArea : zones.Find(id);
    }
}
