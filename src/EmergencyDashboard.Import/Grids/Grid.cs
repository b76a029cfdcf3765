using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Grids;

/// <summary>How a spreadsheet shows a number, where that changes what it means.</summary>
internal enum CellFormat
{
    Plain,
    Percentage,
    Duration,
}

/// <param name="Number">Set when the file itself stores a number, so that no spelling has to be read.</param>
internal readonly record struct Cell(string Text, double? Number = null)
{
    public static readonly Cell Empty = new("");

    private static readonly HashSet<string> NoValue = new(
        ["", "-", "–", "—", "--", "n/a", "na", "n.a.", "null", "#n/a", "nan"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>A percentage's number is a share, and a duration's is in minutes.</summary>
    public CellFormat Format { get; init; }

    /// <summary>Set when it is known to be this date and time, whatever its text looks like.</summary>
    public DateTime? Time { get; init; }

    /// <summary>It repeats the first cell of a merged range.</summary>
    public bool IsMergedCopy { get; init; }

    public bool IsMissing => NoValue.Contains(Text);

    public static Cell Of(string text) =>
        new(JsonInput.Tidy(text.Replace("\uFEFF", "").Replace("\u200B", "").Replace('\u00A0', ' ')));

    public static Cell Of(double number) =>
        new(number.ToString(CultureInfo.InvariantCulture), double.IsFinite(number) ? number : null);

    public static Cell OfValue(object? value) =>
        value switch
        {
            double or float or decimal or int or long or short => Of(
                Convert.ToDouble(value, CultureInfo.InvariantCulture)
            ),
            _ => Of(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "") with { Time = value as DateTime? },
        };

    public static Cell OfShare(double share) =>
        new($"{Words.Exact(100 * share)}%", share) { Format = CellFormat.Percentage };

    public static Cell OfDuration(double minutes) =>
        new($"{Words.Exact(Math.Round(minutes, 3))} min", Math.Round(minutes, 6)) { Format = CellFormat.Duration };
}

/// <param name="Place">How the user finds it, such as "row 7".</param>
internal sealed record GridRow(string Place, Cell[] Cells)
{
    public bool IsHidden { get; init; }

    /// <summary>Of a feature that is a single line.</summary>
    public ImmutableArray<GeoPoint>? Line { get; init; }

    /// <summary>Of a feature that is an area.</summary>
    public Geometry[] Polygons { get; init; } = [];

    /// <summary>Where the cells that a join added came from.</summary>
    public string? JoinedPlace { get; init; }

    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Empty;

    /// <summary>Its cells with text of their own.</summary>
    public Cell[] Filled() => [.. Cells.Where(cell => cell.Text.Length > 0 && !cell.IsMergedCopy)];
}

/// <summary>Any file as rows of cells, before anything is known of their meaning. Empty rows are left out.</summary>
internal sealed record Grid(string File, IReadOnlyList<GridRow> Rows)
{
    private const int MostCells = 30_000_000;
    private const int MostColumns = 16_384;

    /// <summary>Of a text file.</summary>
    public string? Delimiter { get; init; }

    /// <summary>Its first row holds the names of its attributes, and is the only header.</summary>
    public bool HasFixedHeader { get; init; }

    /// <summary>It lists the cells of a square table, so its headers are not the user's.</summary>
    public bool IsFromSquare { get; init; }

    /// <summary>The sheets of a workbook, the layers of a GIS file or the files of an archive.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];
    public string? Sheet { get; init; }

    /// <summary>What its reader mended or doubts. It is said only if this is the grid that is used.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static void CheckWidth(string file, int columns)
    {
        if (columns > MostColumns)
            throw new TooLargeException(file, $"it has more than {Words.Number(MostColumns)} columns.");
    }

    /// <summary>A small file can describe a vast table, which is nearly all empty or repeated.</summary>
    public static void CheckSize(string file, long cells)
    {
        if (cells > MostCells)
            throw new TooLargeException(file, $"it has more than {Words.Number(MostCells)} cells.");
    }
}
