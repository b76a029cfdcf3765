using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Grids;

/// <summary>
/// Reads CSV, TSV and pasted cells, with whatever separator they were saved.
/// </summary>
internal static partial class TextGrid
{
    private static readonly string[] Delimiters = ["\t", ";", ",", "|"];

    public static Grid Read(string name, string text)
    {
        // Excel may name the separator on a line of its own.
        var declared = text is ['s', 'e', 'p', '=', var mark, '\r' or '\n', ..] ? mark.ToString() : null;
        if (declared is not null)
            text = text[5..];
        var delimiter = declared ?? Delimiters.MaxBy(candidate => Evenness(text, candidate)) ?? ",";
        List<GridRow> rows = [];
        foreach (var (line, cells, raw) in Records(text, delimiter))
        {
            if (SwallowsRows(cells, raw, delimiter))
                throw new BadInputException(
                    name,
                    [
                        new Problem(
                            $"row {line}",
                            "a quotation mark is opened and not closed, which would swallow the rows after it."
                        ),
                    ]
                );
            if (cells.Any(cell => !string.IsNullOrWhiteSpace(cell)))
                rows.Add(new GridRow($"row {line}", [.. cells.Select(Cell.Of)]));
        }

        return new Grid(name, rows) { Delimiter = delimiter };
    }

    /// <summary>A cell may hold line breaks only between quotation marks that open and close it.</summary>
    private static bool SwallowsRows(string[] cells, string raw, string delimiter)
    {
        if (!cells.Any(cell => cell.AsSpan().ContainsAny('\r', '\n')))
            return false;
        var outside = QuotedCell().Replace(raw.TrimEnd('\r', '\n').Replace(delimiter, "\0"), "");
        return outside.AsSpan().ContainsAny('\r', '\n') || outside.Contains("\0\"") || outside.StartsWith('"');
    }

    [GeneratedRegex(@"(?<=^|\0) *""(?>[^""]+|"""")*"" *(?=\0|$)")]
    private static partial Regex QuotedCell();

    /// <summary>
    /// How many of the first rows split into the same number of cells, above one.
    /// A decimal comma seldom splits the header too.
    /// </summary>
    private static int Evenness(string text, string delimiter) =>
        Records(text, delimiter)
            .Take(60)
            .Where(record => record.Cells.Length > 1)
            .CountBy(record => record.Cells.Length)
            .Select(width => width.Value)
            .DefaultIfEmpty()
            .Max();

    private static IEnumerable<(int Line, string[] Cells, string Raw)> Records(string text, string delimiter)
    {
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                BadDataFound = null,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
            }
        );
        while (parser.Read())
            yield return (parser.Row, parser.Record is { Length: > 0 } cells ? cells : [""], parser.RawRecord);
    }
}
