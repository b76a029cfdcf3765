namespace EmergencyDashboard.Import.Tables;

/// <summary>Finds the rows whose number is the sum of others'. Rows are known by their index.</summary>
internal sealed class RowSums(double[] values)
{
    // One row equals two others by chance too often, as 100, 200 and 300 do.
    private const int PartsBeyondChance = 3;
    private const double Rounding = 0.002;

    public static bool IsNearly(double value, double sum) => value > 0 && Math.Abs(value - sum) <= Rounding * value;

    /// <summary>
    /// The suspects that equal the ordinary rows from them up to another suspect, or to an end of the table.
    /// </summary>
    /// <param name="isLikely">Such a suspect may be rounded, have one part only, or span other suspects.</param>
    public HashSet<int> Between(IReadOnlySet<int> suspects, Func<int, bool> isLikely)
    {
        const int Reach = 200;
        List<(int Row, double Sum, int Parts)> marks = [(-1, 0, 0)];
        var running = marks[0];
        foreach (var (index, value) in values.Index())
        {
            if (suspects.Contains(index))
                marks.Add(running with { Row = index });
            else if (value > 0)
                running = (-1, running.Sum + value, running.Parts + 1);
        }

        marks.Add(running);
        HashSet<int> sums = [];
        for (var at = 1; at < marks.Count - 1; at++)
        {
            var (row, sum, parts) = marks[at];
            var likely = isLikely(row);
            var reach = likely ? Reach : 1;
            var others = marks[Math.Max(0, at - reach)..Math.Min(marks.Count, at + reach + 1)]
                .Append(marks[0])
                .Append(marks[^1])
                .Where(other => Math.Abs(other.Parts - parts) >= (likely ? 1 : 2))
                .Select(other => Math.Abs(other.Sum - sum));
            if (others.Any(total => likely ? IsNearly(values[row], total) : IsExactly(row, total)))
                sums.Add(row);
        }

        return sums;
    }

    /// <summary>
    /// With nothing else to go by: the rows that end blocks, if all these rows fall into such blocks, or else the last
    /// row if it is the sum of the rest.
    /// </summary>
    public List<int> BlockEnds(int[] rows, Func<int, bool> mayEndBlock)
    {
        if (rows.Length == 0)
            return [];
        List<int> ends = [];
        double block = 0;
        double whole = 0;
        var parts = 0;
        foreach (var row in rows)
        {
            var isGrandTotal = row == rows[^1] && parts == 0 && ends.Count > 1 && IsExactly(row, whole);
            if ((isGrandTotal || (parts > 1 && IsExactly(row, block))) && mayEndBlock(row))
            {
                ends.Add(row);
                block = 0;
                parts = 0;
                continue;
            }

            block += values[row];
            whole += values[row];
            parts += values[row] > 0 ? 1 : 0;
        }

        if (parts == 0 && ends.Count > 1)
            return ends;
        double[] rest = [.. rows[..^1].Select(row => values[row]).Where(value => value > 0)];
        return rest.Length >= PartsBeyondChance && IsExactly(rows[^1], rest.Sum()) ? [rows[^1]] : [];
    }

    private bool IsExactly(int row, double sum) => values[row] == Math.Round(sum, 6);
}
