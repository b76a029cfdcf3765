using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <param name="Label">Unique within its table: a repeated header gets its number.</param>
/// <param name="Tag">Its HXL hashtag, or empty.</param>
internal sealed record Column(int Index, string Header, string Label, string Tag);

/// <summary>Finds a grid's header among the titles and notes that may stand above it.</summary>
internal sealed class TableHeader
{
    public const int SearchedRows = 25;

    private const int LongestHeader = 80;

    private readonly List<GridRow> _top;
    private readonly int _index;
    private readonly int _tagIndex;

    public TableHeader(Grid grid, ImmutableArray<Field> fields, ImportOptions options)
    {
        _top = [.. grid.Rows.Take(SearchedRows)];
        _tagIndex = _top.FindIndex(IsRowOfTags);
        _index = _tagIndex >= 0 ? Math.Max(0, _tagIndex - 1) : _top.Index().MaxBy(row => KnownHeaders(row.Item)).Index;

        int KnownHeaders(GridRow row) => row.Cells.Count(cell => IsKnown(cell.Text, fields, options));
    }

    public GridRow Row => _top[_index];
    public bool IsFirstRow => _index == 0;
    public int FirstDataRow => Math.Max(_index, _tagIndex) + 1;

    public List<Column> Columns()
    {
        List<Column> columns = [];
        var repeats = new Dictionary<string, int>();
        for (var index = 0; index < Row.Cells.Length; index++)
        {
            var text = TextAt(index);
            repeats[text] = repeats.GetValueOrDefault(text) + 1;
            var numbered = repeats[text] > 1 ? $"{text} ({repeats[text]})" : text;
            var label = text.Length == 0 ? $"column {index + 1}" : numbered;
            var tag = _tagIndex < 0 ? "" : _top[_tagIndex][index].Text.Replace(" ", "");
            columns.Add(new Column(index, text, label, tag));
        }

        return columns;
    }

    private static Cell[] Filled(GridRow row) => [.. row.Cells.Where(cell => cell.Text.Length > 0)];

    private static bool IsRowOfTags(GridRow row)
    {
        var filled = Filled(row);
        return filled.Length > 1 && filled.All(cell => cell.Text is ['#', >= 'a' and <= 'z', ..]);
    }

    private static bool IsKnown(string text, ImmutableArray<Field> fields, ImportOptions options)
    {
        if (text.Length is 0 or >= LongestHeader)
            return false;
        var plain = Fields.Plain(text);
        return fields.Any(field => field.Headers.IsMatch(plain))
            || options.Columns.Values.Any(wanted => Fields.Plain(wanted) == plain);
    }

    // A header cell that is merged over two rows has its text in the upper one. A row with one cell is a title.
    private string TextAt(int column)
    {
        var own = Row[column].Text;
        if (own.Length > 0 || IsFirstRow)
            return own;
        var above = _top[_index - 1];
        return Filled(above).Length > 1 ? above[column].Text : "";
    }
}
