using EmergencyDashboard.Core;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <summary>
/// Fills in a district that is written once for each block of rows, as merged cells are when they are pasted or saved
/// as text.
/// </summary>
internal static class BlockLabels
{
    public static HeadedTable FilledDown(HeadedTable table, ImportOptions options, ImportNotes notes)
    {
        // A feature's attributes stand alone, whatever the order of the features.
        if (table.Grid.HasFixedHeader)
            return table;
        var asked = options
            .Where.Select(condition => condition.Column)
            .Append(options.Columns.GetValueOrDefault(Fields.Area.Name, ""))
            .Where(header => header.Length > 0)
            .Select(table.Find)
            .ToHashSet();
        foreach (var column in table.Columns.Where(column => NamesAreas(column) || asked.Contains(column)))
        {
            if (PlacesWithin(table, column) is { } places)
                table = Filled(table, column, places, notes);
        }

        return table;
    }

    private static bool NamesAreas(Column column) =>
        PlaceLevels.Of(column) <= PlaceLevels.Village || HeaderFit.Of(Fields.Area, column) is not null;

    /// <summary>The column that names the rows of each block. Null unless this one is written once for each.</summary>
    private static Column? PlacesWithin(HeadedTable table, Column column)
    {
        string[] texts = [.. table.Rows.Select(row => row[column.Index].Text)];
        string[] labels = [.. texts.Where(text => text.Length > 0)];
        if (labels.Length == texts.Length || texts[0].Length == 0)
            return null;

        // Where a label is written on each of its rows, an empty cell is a gap.
        var isSparse = 2 * labels.Length <= texts.Length;
        var isWrittenOnce = isSparse
            ? !texts.Zip(texts.Skip(1)).Any(pair => pair.First.Length > 0 && pair.First == pair.Second)
            : labels.Distinct().Count() == labels.Length;

        // Under any other header, one word that is given now and then is a mark, such as "yes".
        if (!isWrittenOnce || (!NamesAreas(column) && labels.Distinct().Count() < Math.Max(2, labels.Length)))
            return null;
        var contents = new ColumnContents(table.Rows);
        return table
            .Columns.Where(other =>
                contents.Distinct(other) > contents.Distinct(column)
                && (!contents.IsNumbers(other) || PlaceLevels.Of(other) != PlaceLevels.Unknown)
                && IsFiner(other, column)
            )
            .MaxBy(contents.Distinct);
    }

    // A code beside a name is of the same places, and a name that is missing there is only missing.
    private static bool IsFiner(Column other, Column column) =>
        PlaceLevels.Of(other) == PlaceLevels.Unknown
            ? PlaceLevels.Of(column) != PlaceLevels.Village && HeaderFit.Of(Fields.Id, other) is null
            : PlaceLevels.Of(other) > PlaceLevels.Of(column) || PlaceLevels.Of(column) == PlaceLevels.Unknown;

    private static HeadedTable Filled(HeadedTable table, Column column, Column places, ImportNotes notes)
    {
        List<GridRow> rows = [];
        var (label, filled) = (Cell.Empty, 0);
        foreach (var row in table.Rows)
        {
            if (row[column.Index].Text.Length > 0)
                label = row[column.Index];
            if (row[column.Index].Text.Length > 0 || row[places.Index].IsMissing)
            {
                rows.Add(row);
                continue;
            }

            // A label on a row of its own is the block's heading, and no place.
            if (rows is [.., var above] && above.Filled() is [var only] && only == label)
                rows.RemoveAt(rows.Count - 1);
            var cells = Enumerable.Range(0, Math.Max(row.Cells.Length, column.Index + 1));
            rows.Add(row with { Cells = [.. cells.Select(at => at == column.Index ? label : row[at])] });
            filled++;
        }

        if (filled > 0)
            notes.Warn(
                table.Grid.File,
                "",
                $"\"{column.Label}\" is written once for each block, so {Words.Count(filled, "row", "rows")} took it "
                    + "from above. Write \"-\" in a row that has none."
            );
        return table with { Rows = rows };
    }
}
