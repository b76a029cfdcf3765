using EmergencyDashboard.Core;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <param name="Label">Unique within its table.</param>
/// <param name="Parts">Its header in each of the header's rows, from the top.</param>
internal sealed record Column(int Index, string Label, ImmutableArray<string> Parts)
{
    public HxlTag? Tag { get; init; }

    /// <summary>Another label that chooses it: its header with its number among the repeats, or its position.</summary>
    public string NumberedLabel { get; init; } = "";

    /// <summary>Chooses it too, in a table that has no header.</summary>
    public string FirstCell { get; init; } = "";

    public string Header => string.Join(' ', Parts);

    /// <summary>Worked out from a feature's shape, and so not one of the user's columns.</summary>
    public bool IsOfShape => RecordGrid.IsOfShape(Header);
}

/// <summary>A grid parted into titles, columns and the rows below its header.</summary>
internal sealed record HeadedTable(Grid Grid, IReadOnlyList<Column> Columns, IReadOnlyList<GridRow> Rows)
{
    private const int MostNamedColumns = 40;

    public IReadOnlyList<string> Titles { get; init; } = [];
    public IReadOnlyList<GridRow> HeaderRows { get; init; } = [];

    public string ColumnNames => Named(Columns);

    public static string Named(IEnumerable<Column> columns)
    {
        string[] labels = [.. columns.Select(column => $"\"{column.Label}\"")];
        var more = labels.Length - MostNamedColumns;
        return Words.List(more > 0 ? [.. labels[..MostNamedColumns], $"{Words.Number(more)} more"] : labels);
    }

    /// <param name="wanted">A label, a header or an HXL tag.</param>
    public Column? Find(string wanted)
    {
        var plain = Folding.Plain(wanted);
        var tag = HxlTag.Parse(wanted);
        return Columns.FirstOrDefault(column => column.Label == wanted)
            ?? Columns.FirstOrDefault(column => column.NumberedLabel == wanted)
            ?? Columns
                .Where(column => tag is not null && column.Tag?.Matches(tag) == true)
                .MinBy(column => column.Tag?.Attributes.Count)
            ?? Columns.FirstOrDefault(column =>
                IsCalled(column.Label) || IsCalled(column.NumberedLabel) || IsCalled(column.Header)
            )
            ?? Columns.FirstOrDefault(column => column.Parts.Any(IsCalled))
            ?? Columns.FirstOrDefault(column => IsCalled(column.FirstCell));

        bool IsCalled(string text) => plain.Length > 0 && Folding.Plain(text) == plain;
    }
}
