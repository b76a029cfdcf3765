using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Parts the rows that the user asked for from the others.</summary>
internal sealed class RowFilter(HeadedTable table, IEnumerable<RowCondition> conditions, bool skipsHiddenRows)
{
    private readonly Dictionary<Column, HashSet<string>> _values = conditions
        .GroupBy(condition =>
            table.Find(condition.Column)
            ?? throw new BadInputException(
                table.Grid.File,
                $"there is no column \"{condition.Column}\" to filter by. The columns are {table.ColumnNames}."
            )
        )
        .ToDictionary(same => same.Key, same => same.Select(condition => Folding.Name(condition.Value)).ToHashSet());

    public IReadOnlyCollection<Column> Columns => _values.Keys;

    public (GridRow[] Wanted, GridRow[] Unwanted) Apply(ImportNotes notes)
    {
        foreach (var (column, values) in _values)
            CheckPresent(column, values);
        var isWanted = table.Rows.ToLookup(row =>
            !(row.IsHidden && skipsHiddenRows)
            && _values.All(condition => condition.Value.Contains(Folding.Name(row[condition.Key.Index].Text)))
        );
        GridRow[] wanted = [.. isWanted[true]];
        if (wanted.Length == 0 && _values.Count > 0)
            throw new BadInputException(table.Grid.File, "no row meets all of the filter's conditions.");
        if (wanted.Length < table.Rows.Count)
            notes.Warn(
                table.Grid.File,
                "",
                $"the filter kept {Words.Number(wanted.Length)} of {Words.Count(table.Rows.Count, "row", "rows")}."
            );
        return (wanted, [.. isWanted[false]]);
    }

    private void CheckPresent(Column column, HashSet<string> values)
    {
        string[] present = [.. table.Rows.Select(row => row[column.Index].Text).Distinct()];
        var known = present.Select(Folding.Name).ToHashSet();
        if (values.FirstOrDefault(value => !known.Contains(value)) is { } absent)
            throw new BadInputException(
                table.Grid.File,
                $"no row has \"{absent}\" under \"{column.Label}\". It holds "
                    + $"{ImportNotes.Named([.. present.Select(text => $"\"{text}\"")])}."
            );
    }
}
