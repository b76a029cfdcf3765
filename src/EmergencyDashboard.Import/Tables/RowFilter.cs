using EmergencyDashboard.Import.Grids;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Tells the rows that only look like data: totals, notes and further headers.</summary>
internal sealed class RowFilter(GridRow header, IReadOnlyDictionary<Field, Column> matches)
{
    private const int LongestTotalWord = 16;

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

    /// <summary>Null for a row of data.</summary>
    public string? WhyNotData(GridRow row, bool isFirst)
    {
        if (Texts(row).SequenceEqual(Texts(header), StringComparer.OrdinalIgnoreCase))
            return "it repeats the header";
        if (Labels(row).Prepend(row[0]).Any(IsTotalWord))
            return "it is a row of totals";
        if (isFirst && HasWordsForNumbers(row))
            return "it is a second header row";
        return IsNote(row) ? "it is a note" : null;
    }

    private static IEnumerable<string> Texts(GridRow row) => row.Cells.Select(cell => cell.Text);

    private static bool IsTotalWord(Cell cell) =>
        cell.Text.Length < LongestTotalWord && TotalWords.Contains(Fields.Plain(cell.Text));

    private IEnumerable<Cell> Labels(GridRow row) =>
        matches.Where(match => !match.Key.IsNumber).Select(match => row[match.Value.Index]);

    private IEnumerable<Cell> Numbers(GridRow row) =>
        matches.Where(match => match.Key.IsNumber).Select(match => row[match.Value.Index]);

    private bool HasWordsForNumbers(GridRow row)
    {
        if (Numbers(row).Any(cell => cell.Text.Any(char.IsDigit)))
            return false;

        // One word in a row that names its zone is more likely a mistake, which must be reported.
        var leastWords = Labels(row).Any(cell => cell.IsMissing) ? 1 : 2;
        return Numbers(row).Count(cell => !cell.IsMissing) >= leastWords;
    }

    private bool IsNote(GridRow row)
    {
        var hasOnlyFirstCell = Texts(row).Skip(1).All(text => text.Length == 0);
        var isSentence = row[0].Text.Count(character => character == ' ') > 1;
        return header.Cells.Length > 2 && hasOnlyFirstCell && isSentence;
    }
}
