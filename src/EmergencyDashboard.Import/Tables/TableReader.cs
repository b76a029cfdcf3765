using EmergencyDashboard.Import.Grids;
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
        source = WithoutRemarks(isOfZones ? BlockLabels.FilledDown(source, options, notes) : source);
        var filter = new RowFilter(source, isOfZones ? options.Where : [], options.SkipsHiddenRows);
        var (wanted, unwanted) = filter.Apply(notes);
        var reviews = new RowReviews(source.Columns.Except(filter.Columns));
        var isRejected = wanted.ToLookup(reviews.IsRejected);
        GridRow[] rows = [.. isRejected[false]];

        var matcher = new ColumnMatcher(source, new ColumnContents(rows, source.Rows), options, notes);
        var table = new DataTable(source, matcher.Match(fields), rows, notes)
        {
            Unwanted = unwanted,
            Rejected = [.. isRejected[true]],
            Consulted = [.. filter.Columns, .. reviews.Columns],
        };
        reviews.Report(table);
        if (!options.KeepsTotals)
        {
            var labels = table
                .Matches.Where(match => !match.Key.IsNumber)
                .Select(match => match.Value)
                .Concat(matcher.Places)
                .Concat(source.Columns.Take(1));
            table = WithoutTotals(table, [.. isOfZones ? labels.Except(filter.Columns) : labels.Take(1)]);
        }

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

    private DataTable WithoutTotals(DataTable table, Column[] labels)
    {
        // A row that was kept may be the sum of rows that were not.
        DataTable[] views =
            table.Rows.Count == table.Source.Rows.Count ? [table] : [table, table with { Rows = table.Source.Rows }];
        var signs = views
            .SelectMany(view => new TotalRows(view, labels).Find())
            .GroupBy(found => found.Row, found => found.Sign)
            .ToDictionary(same => same.Key, same => same.Min());
        List<GridRow> rows = [];
        foreach (var row in table.Rows)
        {
            var isTotal = signs.TryGetValue(row, out var sign);
            var isLeftOut = isTotal && (sign is TotalSign.Label or TotalSign.NamelessSum || options.DropsTotals);
            if (isTotal)
                WarnOfTotal(table, row, sign, isLeftOut);
            if (!isLeftOut)
                rows.Add(row);
        }

        return table with
        {
            Rows = rows,
        };
    }

    private static void WarnOfTotal(DataTable table, GridRow row, TotalSign sign, bool isLeftOut)
    {
        var reason = sign switch
        {
            TotalSign.Label => "it is a row of totals",
            TotalSign.NamelessSum => "it has no name and equals the sum of other rows",
            TotalSign.Sum => "it equals the sum of other rows",
            TotalSign.ParentCode => "the codes of other rows begin with its code",
        };
        var label =
            sign == TotalSign.Label && table.Text(row, Fields.Name) is null
                ? $"\"{row.Filled().FirstOrDefault().Text}\""
                : table.Called(row);
        if (isLeftOut)
            table.Warn(row, null, $"{label} was left out, since {reason}.", new ImportRemedy(ImportSetting.KeepTotals));
        else
            table.Warn(
                row,
                null,
                $"{label} was kept as a zone, though {reason}. Is it a total? Its people then count twice.",
                new ImportRemedy(ImportSetting.DropTotals)
            );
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
