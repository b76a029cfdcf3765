using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <summary>A grid with its columns matched to fields, and all but its rows of data set aside.</summary>
internal sealed class DataTable
{
    private const int MostNamedColumns = 40;

    private readonly Dictionary<Field, Column> _matches = [];

    public DataTable(Grid grid, ImmutableArray<Field> fields, ImportOptions options, ImportNotes notes)
    {
        if (grid.Rows.Count == 0)
            throw new BadInputException(grid.File, "it is empty.");
        Grid = grid;
        Notes = notes;

        var header = new TableHeader(grid, fields, options);
        Columns = header.Columns();
        MatchColumns(fields, options);
        if (!header.IsFirstRow)
            notes.Warn(
                File,
                header.Row.Place,
                "this was taken as the header, and what stands above it was not read as data."
            );
        Rows = DataRows(header);
    }

    public Grid Grid { get; }
    public ImportNotes Notes { get; }
    public string File => Grid.File;
    public IReadOnlyList<Column> Columns { get; }
    public IReadOnlyList<GridRow> Rows { get; }
    public string ColumnNames => Words.List(Columns.Take(MostNamedColumns).Select(column => $"\"{column.Label}\""));

    public Column? this[Field field] => _matches.GetValueOrDefault(field);

    public static string Place(GridRow row, Column column) => $"{row.Place}, column \"{column.Label}\"";

    /// <summary>Null where the table has no such column or the cell no value.</summary>
    public string? Text(GridRow row, Field field)
    {
        var text = this[field] is { } column ? row[column.Index].Text : "";
        return text is "" or "-" ? null : text;
    }

    // The user's choices come first, so that a guess cannot take their columns.
    private void MatchColumns(ImmutableArray<Field> fields, ImportOptions options)
    {
        foreach (var field in fields.OrderBy(field => !options.Columns.ContainsKey(field.Name)))
        {
            var column = options.Columns.TryGetValue(field.Name, out var wanted)
                ? Chosen(field, wanted)
                : Guessed(field);
            if (column is not null)
                _matches[field] = column;
        }
    }

    /// <param name="wanted">A label or a tag; empty for no column.</param>
    private Column? Chosen(Field field, string wanted)
    {
        if (wanted.Length == 0)
            return null;
        var chosen = Columns.FirstOrDefault(column => column.Label == wanted)
            ?? Columns.FirstOrDefault(column => column.Tag.Length > 0 && column.Tag == wanted.Replace(" ", ""))
            ?? Columns.FirstOrDefault(column => Fields.Plain(column.Label) == Fields.Plain(wanted));
        if (chosen is null)
            Notes.Error(File, "", $"there is no column \"{wanted}\" for {field.Name}. The columns are {ColumnNames}.");
        return chosen;
    }

    private Column? Guessed(Field field)
    {
        var free = Columns.Except(_matches.Values).ToArray();
        var byTag = field.Tags.SelectMany(tag => free.Where(column => column.Tag == tag));
        var byHeader = free.Where(column => field.Headers.IsMatch(Fields.Plain(column.Header)));
        if (field == Fields.Name)
            byHeader = byHeader.OrderByDescending(EndsInName);

        var fitting = byTag.Union(byHeader).ToArray();
        if (fitting is [var first, var second, ..])
            Notes.Warn(
                File,
                "",
                $"{field.Name} was read from \"{first.Label}\", though \"{second.Label}\" would also fit."
            );
        return fitting.FirstOrDefault();

        bool EndsInName(Column column) =>
            Fields.Plain(column.Header).EndsWith(field.Name, StringComparison.OrdinalIgnoreCase);
    }

    private List<GridRow> DataRows(TableHeader header)
    {
        var filter = new RowFilter(header.Row, _matches);
        List<GridRow> rows = [];
        foreach (var (index, row) in Grid.Rows.Skip(header.FirstDataRow).Index())
        {
            if (filter.WhyNotData(row, isFirst: index == 0) is { } why)
            {
                Notes.Warn(File, row.Place, $"left out, since {why}.");
                continue;
            }

            CheckLength(row);
            rows.Add(row);
        }

        return rows;
    }

    private void CheckLength(GridRow row)
    {
        if (row.Cells.Skip(Columns.Count).Any(cell => cell.Text.Length > 0))
            Notes.Error(
                File,
                row.Place,
                "it has more cells than the header. A number or name with a comma in it needs quotation marks."
            );
        else if (Grid.Delimiter is not null && _matches.Values.Any(column => column.Index >= row.Cells.Length))
            Notes.Warn(File, row.Place, "it has fewer cells than the header, and the last ones were taken as empty.");
    }
}
