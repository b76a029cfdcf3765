using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <param name="Label">Unique within its table: a repeated header gets its number.</param>
internal sealed record Column(int Index, string Header, string Label, string Tag);

/// <summary>A grid whose header has been found, with its columns matched to fields and all but its data rows set aside.</summary>
internal sealed class DataTable
{
    private const int HeaderSearchRows = 25;

    private static readonly HashSet<string> TotalWords =
    [
        "total",
        "totals",
        "grand total",
        "subtotal",
        "sum",
        "合计",
        "总计",
        "summe",
        "gesamt",
    ];

    private readonly Dictionary<Field, Column> _matches = [];

    public DataTable(Grid grid, ImmutableArray<Field> fields, ImportOptions options, ImportNotes notes)
    {
        (Grid, Notes) = (grid, notes);
        if (grid.Rows.Count == 0)
            throw new BadInputException(grid.File, "it is empty.");
        var top = grid.Rows.Take(HeaderSearchRows).ToList();
        var tagRow = top.FindIndex(row =>
            row.Cells.Where(cell => cell.Text.Length > 0).ToArray() is { Length: > 1 } filled
            && filled.All(cell => cell.Text is ['#', >= 'a' and <= 'z', ..])
        );
        var header =
            tagRow >= 0
                ? Math.Max(0, tagRow - 1)
                : top.Index().MaxBy(row => row.Item.Cells.Count(cell => IsKnown(cell.Text))).Index;
        var repeats = new Dictionary<string, int>();
        Columns =
        [
            .. Enumerable
                .Range(0, top[header].Cells.Length)
                .Select(index =>
                {
                    // A header cell that is merged over two rows has its text in the upper one.
                    var text =
                        top[header][index].Text is { Length: > 0 } own ? own
                        : header > 0 && top[header - 1].Cells.Count(cell => cell.Text.Length > 0) > 1
                            ? top[header - 1][index].Text
                        : "";
                    var count = repeats[text] = repeats.GetValueOrDefault(text) + 1;
                    return new Column(
                        index,
                        text,
                        text.Length == 0 ? $"column {index + 1}"
                            : count > 1 ? $"{text} ({count})"
                            : text,
                        tagRow < 0 ? "" : top[tagRow][index].Text.Replace(" ", "")
                    );
                }),
        ];
        foreach (var field in fields.OrderBy(field => !options.Columns.ContainsKey(field.Name)))
            Match(field, options);
        if (header > 0)
            notes.Warn(
                File,
                top[header].Place,
                "this was taken as the header, and what stands above it was not read as data."
            );
        Rows =
        [
            .. grid
                .Rows.Skip(Math.Max(header, tagRow) + 1)
                .Where((row, index) => IsData(row, top[header], isFirst: index == 0)),
        ];

        bool IsKnown(string text) =>
            text.Length is > 0 and < 80
            && Fields.Plain(text) is var plain
            && (
                fields.Any(field => field.Headers.IsMatch(plain))
                || options.Columns.Values.Any(wanted => Fields.Plain(wanted) == plain)
            );
    }

    public Grid Grid { get; }
    public ImportNotes Notes { get; }
    public string File => Grid.File;
    public IReadOnlyList<Column> Columns { get; }
    public IReadOnlyList<GridRow> Rows { get; }
    public string ColumnNames => Words.List(Columns.Take(40).Select(column => $"\"{column.Label}\""));

    public Column? this[Field field] => _matches.GetValueOrDefault(field);

    public static string Place(GridRow row, Column column) => $"{row.Place}, column \"{column.Label}\"";

    /// <summary>Null where the table has no such column or the cell no value.</summary>
    public string? Text(GridRow row, Field field) =>
        this[field] is { } column && row[column.Index].Text is { Length: > 0 } and not "-" and var text ? text : null;

    private void Match(Field field, ImportOptions options)
    {
        if (options.Columns.TryGetValue(field.Name, out var wanted))
        {
            var chosen = Columns.FirstOrDefault(column => column.Label == wanted)
                ?? Columns.FirstOrDefault(column => column.Tag.Length > 0 && column.Tag == wanted.Replace(" ", ""))
                ?? Columns.FirstOrDefault(column => Fields.Plain(column.Label) == Fields.Plain(wanted));
            if (wanted.Length > 0 && chosen is null)
                Notes.Error(
                    File,
                    "",
                    $"there is no column \"{wanted}\" for {field.Name}. The columns are {ColumnNames}."
                );
            if (wanted.Length > 0 && chosen is not null)
                _matches[field] = chosen;
            return;
        }

        var free = Columns.Except(_matches.Values).ToArray();
        Column[] fitting =
        [
            .. field
                .Tags.SelectMany(tag => free.Where(column => column.Tag == tag))
                .Concat(
                    free.Where(column => field.Headers.IsMatch(Fields.Plain(column.Header)))
                        .OrderBy(column =>
                            !Fields.Plain(column.Header).EndsWith(field.Name, StringComparison.OrdinalIgnoreCase)
                            && field == Fields.Name
                        )
                )
                .Distinct(),
        ];
        if (fitting.Length == 0)
            return;
        _matches[field] = fitting[0];
        if (fitting.Length > 1)
            Notes.Warn(
                File,
                "",
                $"{field.Name} was read from \"{fitting[0].Label}\", though \"{fitting[1].Label}\" would also fit."
            );
    }

    private bool IsData(GridRow row, GridRow header, bool isFirst)
    {
        Cell[] labels = [.. _matches.Where(match => !match.Key.IsNumber).Select(match => row[match.Value.Index])];
        Cell[] numbers = [.. _matches.Where(match => match.Key.IsNumber).Select(match => row[match.Value.Index])];
        var why =
            row
                .Cells.Select(cell => cell.Text)
                .SequenceEqual(header.Cells.Select(cell => cell.Text), StringComparer.OrdinalIgnoreCase)
                ? "it repeats the header"
            : labels.Prepend(row[0]).Any(cell => cell.Text.Length < 16 && TotalWords.Contains(Fields.Plain(cell.Text)))
                ? "it is a row of totals"
            : isFirst
            && numbers.Any(cell => !cell.IsMissing)
            && !numbers.Any(cell => cell.Text.Any(char.IsDigit))
            && numbers.Count(cell => !cell.IsMissing) > (labels.Any(cell => cell.IsMissing) ? 0 : 1)
                ? "it is a second header row"
            : Columns.Count > 2
            && row.Cells.Skip(1).All(cell => cell.Text.Length == 0)
            && row[0].Text.Count(' '.Equals) > 1
                ? "it is a note"
            : null;
        if (why is not null)
            Notes.Warn(File, row.Place, $"left out, since {why}.");
        else if (row.Cells.Skip(Columns.Count).Any(cell => cell.Text.Length > 0))
            Notes.Error(
                File,
                row.Place,
                "it has more cells than the header. A number or name with a comma in it needs quotation marks."
            );
        else if (Grid.Delimiter is not null && _matches.Values.Any(column => column.Index >= row.Cells.Length))
            Notes.Warn(File, row.Place, "it has fewer cells than the header, and the last ones were taken as empty.");
        return why is null;
    }
}
