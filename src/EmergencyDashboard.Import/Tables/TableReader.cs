using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Makes a <see cref="DataTable"/>, and says which rows it set aside and why.</summary>
internal sealed class TableReader(ImportOptions options, ImportNotes notes)
{
    public DataTable Read(Grid grid, ImmutableArray<Field> fields) =>
        Read(new TableHeader(grid, fields, options).Read(notes), fields);

    public DataTable Read(HeadedTable source, ImmutableArray<Field> fields)
    {
        var isOfZones = fields.Contains(Fields.Name);
        source = WithoutRemarks(source);
        var matcher = new ColumnMatcher(source, options, notes);
        var table = new DataTable(source, matcher.Match(fields), source.Rows, notes);
        var conditions = isOfZones ? Conditions(source) : [];
        if (!options.KeepsTotals)
        {
            var labels = table
                .Matches.Where(match => !match.Key.IsNumber)
                .Select(match => match.Value)
                .Concat(matcher.Places)
                .Concat(source.Columns.Take(1));
            table = WithoutTotals(table, isOfZones ? labels.Except(conditions.Keys) : labels.Take(1));
        }

        table = Filtered(table, conditions);
        foreach (var row in table.Rows)
            Check(table, row);
        return table;
    }

    private static IEnumerable<string> Texts(GridRow row) => row.Cells.Select(cell => cell.Text);

    private static bool IsNote(HeadedTable source, GridRow row)
    {
        var isAlone = row.Filled() is [var only] && only == row[0];
        var isSentence =
            row[0].Text.Count(character => character == ' ') > 1 || row[0].Text.AsSpan().ContainsAny(':', '：');
        return isAlone && (row[1].IsMergedCopy || (source.Columns.Count > 2 && isSentence));
    }

    private static string? WhyNotData(HeadedTable source, GridRow row)
    {
        if (source.HeaderRows.Any(header => Texts(row).SequenceEqual(Texts(header), StringComparer.OrdinalIgnoreCase)))
            return "it repeats the header";
        if (row.Cells.All(cell => !cell.Text.Any(char.IsLetterOrDigit)) && !source.Grid.HasFixedHeader)
            return "it holds no values";
        return !source.Grid.HasFixedHeader && IsNote(source, row) ? "it is a note" : null;
    }

    private HeadedTable WithoutRemarks(HeadedTable source)
    {
        List<GridRow> rows = [];
        List<string> titles = [.. source.Titles];
        foreach (var row in source.Rows)
        {
            if (WhyNotData(source, row) is not { } why)
            {
                rows.Add(row);
                continue;
            }

            notes.Warn(source.Grid.File, row.Place, $"left out, since {why}.");

            // A note below the table may give its unit.
            titles.Add(row[0].Text);
        }

        return source with
        {
            Rows = rows,
            Titles = titles,
        };
    }

    private DataTable WithoutTotals(DataTable table, IEnumerable<Column> labels)
    {
        var totals = new TotalRows(table, labels).Find();
        foreach (var row in totals.Order().Select(index => table.Rows[index]))
        {
            var label = table.Text(row, Fields.Name) ?? row.Filled().FirstOrDefault().Text;
            notes.Warn(
                table.File,
                row.Place,
                $"\"{label}\" was left out, since it is a row of totals.",
                new ImportRemedy(ImportSetting.KeepTotals)
            );
        }

        return table with
        {
            Rows = [.. table.Rows.Where((_, index) => !totals.Contains(index))],
        };
    }

    private Dictionary<Column, HashSet<string>> Conditions(HeadedTable source) =>
        options
            .Where.GroupBy(condition =>
                source.Find(condition.Column)
                ?? throw new BadInputException(
                    source.Grid.File,
                    $"there is no column \"{condition.Column}\" to filter by. The columns are {source.ColumnNames}."
                )
            )
            .ToDictionary(
                same => same.Key,
                same => same.Select(condition => Folding.Name(condition.Value)).ToHashSet()
            );

    private DataTable Filtered(DataTable table, Dictionary<Column, HashSet<string>> conditions)
    {
        foreach (var (column, wanted) in conditions)
        {
            string[] present = [.. table.Rows.Select(row => row[column.Index].Text).Distinct()];
            var known = present.Select(Folding.Name).ToHashSet();
            if (wanted.FirstOrDefault(value => !known.Contains(value)) is { } absent)
                throw new BadInputException(
                    table.File,
                    $"no row has \"{absent}\" under \"{column.Label}\". It holds "
                        + $"{ImportNotes.Named([.. present.Select(text => $"\"{text}\"")])}."
                );
        }

        var isWanted = table.Rows.ToLookup(row =>
            !(row.IsHidden && options.SkipsHiddenRows)
            && conditions.All(condition => condition.Value.Contains(Folding.Name(row[condition.Key.Index].Text)))
        );
        GridRow[] rows = [.. isWanted[true]];
        if (rows.Length == 0 && conditions.Count > 0)
            throw new BadInputException(table.File, "no row meets all of the filter's conditions.");
        if (rows.Length < table.Rows.Count)
            notes.Warn(
                table.File,
                "",
                $"the filter kept {Words.Number(rows.Length)} of {Words.Count(table.Rows.Count, "row", "rows")}."
            );
        return table with { Rows = rows, Unwanted = [.. isWanted[false]], Consulted = [.. conditions.Keys] };
    }

    private static void Check(DataTable table, GridRow row)
    {
        if (row.IsHidden)
            table.Warn(
                row,
                null,
                "it is hidden in the workbook, and was read all the same.",
                new ImportRemedy(ImportSetting.SkipHiddenRows)
            );
        var isText = table.Grid.Delimiter is not null;
        if (row.Cells.Skip(table.Columns.Count).Any(cell => cell.Text.Length > 0))
        {
            if (isText)
                table.Error(
                    row,
                    null,
                    "it has more cells than the header. A number or name with a comma in it needs quotation marks."
                );
            else
                table.Warn(row, null, "it has cells to the right of the header, which were not read.");
        }
        else if (isText && table.Matches.Values.Any(column => column.Index >= row.Cells.Length))
        {
            table.Warn(row, null, "it has fewer cells than the header, and the last ones were taken as empty.");
        }
    }
}
