using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <summary>A table with its columns matched to fields, and all but its rows of data set aside.</summary>
internal sealed record DataTable(
    HeadedTable Source,
    IReadOnlyDictionary<Field, Column> Matches,
    IReadOnlyList<GridRow> Rows,
    ImportNotes Notes
)
{
    /// <summary>Rows of real places that the user did not want, which links may still refer to.</summary>
    public IReadOnlyList<GridRow> Unwanted { get; init; } = [];

    /// <summary>
    /// Rows that a survey's reviewer rejected. Links may refer to them, but nothing is read from them.
    /// </summary>
    public IReadOnlyList<GridRow> Rejected { get; init; } = [];

    /// <summary>Columns that served to filter or to join.</summary>
    public IReadOnlyList<Column> Consulted { get; init; } = [];

    /// <summary>The file that a join added, and the first of its columns.</summary>
    public (Grid Grid, int FirstColumn)? Joined { get; init; }

    public Grid Grid => Source.Grid;
    public string File => Grid.File;
    public IReadOnlyList<Column> Columns => Source.Columns;
    public string ColumnNames => Source.ColumnNames;

    public IEnumerable<Column> Unread =>
        Columns
            .Except(Matches.Values)
            .Except(Consulted)
            .Where(column =>
                !column.IsOfShape && (column.Parts.Length > 0 || Rows.Any(row => !row[column.Index].IsMissing))
            );

    public Column? this[Field field] => Matches.GetValueOrDefault(field);

    /// <summary>Null where the table has no such column or the cell no value.</summary>
    public string? Text(GridRow row, Field field)
    {
        var text = this[field] is { } column ? row[column.Index].Text : "";
        return text is "" or "-" ? null : text;
    }

    /// <summary>Before namesakes are told apart. A table that names no zones has its rows' numbers.</summary>
    public string? IdOf(GridRow row) =>
        (this[Fields.Id] ?? this[Fields.Name]) is null ? row.Place : Text(row, Fields.Id) ?? Text(row, Fields.Name);

    /// <summary>How a message refers to a row.</summary>
    public string Called(GridRow row) =>
        (Text(row, Fields.Name) ?? Text(row, Fields.Id)) is { } name ? $"\"{name}\"" : "the row";

    /// <summary>How a message refers to a column.</summary>
    public string Called(Column column) => Grid.IsFromSquare ? "the table" : $"\"{column.Label}\"";

    public void Error(GridRow row, Column? column, string cause, Remedy? remedy = null) =>
        Add(row, column, new Problem("", cause) { Remedy = remedy });

    public void Warn(GridRow row, Column? column, string cause, Remedy? remedy = null) =>
        Add(row, column, new Problem("", cause, IsWarning: true) { Remedy = remedy });

    /// <param name="hint">Follows the cause, but does not make it another cause.</param>
    public void Add(GridRow row, Column? column, Problem problem, string hint = "")
    {
        var (file, place) =
            Joined is var (grid, first) && column?.Index >= first && row.JoinedPlace is { } joinedPlace
                ? (grid.File, joinedPlace)
                : (File, row.Place);
        var isNamed = column is { IsOfShape: false } && !Grid.IsFromSquare;
        Notes.Add(file, problem with { Place = isNamed ? $"{place}, column \"{column?.Label}\"" : place }, hint);
    }
}
