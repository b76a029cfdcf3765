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
    // More than a shape in one quoted cell would hold.
    private const int MostDelimitersInALine = 2_000_000;

    private static readonly string[] Delimiters = ["\t", ";", ",", "|"];

    public static Grid Read(string name, string text)
    {
        // Excel may name the separator on a line of its own.
        var declared = text is ['s', 'e', 'p', '=', var mark, '\r' or '\n', ..] ? mark.ToString() : null;
        if (declared is not null)
            text = text[5..];
        RefuseVastLines(name, text);
        var delimiter = declared ?? Delimiters.MaxBy(candidate => Evenness(text, candidate)) ?? ",";
        List<GridRow> rows = [];
        foreach (var record in Records(text, delimiter))
        {
            Grid.CheckWidth(name, record.Count);
            var line = record.Row;
            var cells = record.Record is { Length: > 0 } read ? read : [""];
            if (SwallowsRows(cells, record.RawRecord, delimiter))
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

    /// <summary>Cells as a spreadsheet copies them, with the empty rows between them.</summary>
    public static IEnumerable<string[]> TabbedRows(string text)
    {
        RefuseVastLines("the pasted cells", text);
        return Records(text.TrimEnd('\r', '\n'), "\t").Select(record => record.Record ?? []);
    }

    // The parser takes gigabytes to split such a line.
    private static void RefuseVastLines(string name, string text)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.Length > MostDelimitersInALine && line.CountAny("\t;,|") is > MostDelimitersInALine and var count)
                Grid.CheckWidth(name, count + 1);
        }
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
            .Where(record => record.Count > 1)
            .CountBy(record => record.Count)
            .Select(width => width.Value)
            .DefaultIfEmpty()
            .Max();

    /// <summary>The parser at each row in turn, so that a row can be measured before its cells are made.</summary>
    private static IEnumerable<IParser> Records(string text, string delimiter)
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
            yield return parser;
    }
}
