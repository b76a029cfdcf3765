using EmergencyDashboard.Files.Json;

namespace EmergencyDashboard.Import.Grids;

/// <param name="Number">Set when the file itself stores a number, so that no spelling has to be read.</param>
internal readonly record struct Cell(string Text, double? Number = null)
{
    private static readonly HashSet<string> NoValue = new(
        ["", "-", "–", "—", "--", "n/a", "na", "n.a.", "null", "#n/a"],
        StringComparer.OrdinalIgnoreCase
    );

    public bool IsMissing => NoValue.Contains(Text);

    public static Cell Of(string text) =>
        new(JsonInput.Tidy(text.Replace("\uFEFF", "").Replace("\u200B", "").Replace('\u00A0', ' ')));

    public static Cell Of(double number) =>
        new(number.ToString(System.Globalization.CultureInfo.InvariantCulture), number);
}

/// <param name="Place">How the user finds it, such as "row 7".</param>
internal sealed record GridRow(string Place, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : new Cell("");
}

/// <summary>Any file as rows of cells, before anything is known of their meaning. Empty rows are left out.</summary>
internal sealed record Grid(string File, IReadOnlyList<GridRow> Rows)
{
    /// <summary>Of a text file.</summary>
    public string? Delimiter { get; init; }

    public IReadOnlyList<string> Sheets { get; init; } = [];
    public string? Sheet { get; init; }
}
