using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Finds the rows that stand for a whole area whose parts have rows too, wherever those are.</summary>
/// <param name="values">The people of each row.</param>
internal sealed class ParentRows(DataTable table, double[] values)
{
    // The parts may have been rounded, or counted at another time.
    private const double LeastShareOfParts = 0.9;
    private const int LongestCode = 30;

    /// <summary>Those named after the area of other rows, and with the sum of their people.</summary>
    public IEnumerable<int> ByName()
    {
        if (table[Fields.Area] is null || table[Fields.Name] is null)
            return [];
        var areas = Indexes()
            .Where(index => values[index] > 0)
            .ToLookup(index => Folded(table.Rows[index], Fields.Area))
            .Where(area => area.Key.Length > 0)
            .ToDictionary(area => area.Key, area => (Rows: area.Count(), Sum: area.Sum(index => values[index])));
        return Indexes().Where(IsParent);

        bool IsParent(int index)
        {
            var name = Folded(table.Rows[index], Fields.Name);
            var own = name == Folded(table.Rows[index], Fields.Area) ? 1 : 0;
            return areas.TryGetValue(name, out var area)
                && area.Rows - own > 1
                && RowSums.IsNearly(values[index], area.Sum - (own * values[index]));
        }
    }

    /// <summary>Those whose code the codes of other rows begin with, and which have at least their people.</summary>
    public IEnumerable<int> ByCode()
    {
        var codes = Indexes()
            .Select(index => (Index: index, Code: table.Text(table.Rows[index], Fields.Id) ?? ""))
            .Where(row => row.Code.Length is > 1 and <= LongestCode)
            .ToArray();
        var known = codes.Select(row => row.Code).ToHashSet();

        // In V1, V10 and V100 each has only one more digit, which is how serial numbers grow.
        var parts = codes
            .Select(row => (row.Index, row.Code, Parent: LongestBeginning(row.Code)))
            .Where(row => row.Parent is not null)
            .GroupBy(row => row.Parent ?? "")
            .Where(same => same.DistinctBy(row => row.Code).Skip(1).Any())
            .Where(same => same.All(row => row.Code.Length > same.Key.Length + 1))
            .ToDictionary(same => same.Key, same => same.Sum(row => values[row.Index]));
        return codes
            .Where(row =>
                parts.GetValueOrDefault(row.Code) is > 0 and var sum && values[row.Index] >= LeastShareOfParts * sum
            )
            .Select(row => row.Index);

        string? LongestBeginning(string code) =>
            Enumerable.Range(1, code.Length - 1).Select(cut => code[..^cut]).FirstOrDefault(known.Contains);
    }

    private IEnumerable<int> Indexes() => Enumerable.Range(0, values.Length);

    private string Folded(GridRow row, Field field) => Folding.Name(table.Text(row, field) ?? "");
}
