using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Import.Options;
using UtfUnknown;

namespace EmergencyDashboard.Import.Grids;

/// <summary>
/// Reads CSV, TSV and pasted cells, in whatever encoding and with whatever separator they were saved.
/// </summary>
internal static class TextGrid
{
    private static readonly string[] Delimiters = ["\t", ";", ",", "|"];

    static TextGrid() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static string Decode(SourceFile file, ImportOptions options, ImportNotes notes)
    {
        try
        {
            return InputText.Decode(file.Name, file.Bytes);
        }
        catch (BadInputException)
        {
            var encoding = Named(options.Encoding ?? Guess(file.Bytes));
            var text = encoding.GetString(file.Bytes);
            var sample = text.Split([',', ';', '\t', '\r', '\n']).FirstOrDefault(cell => !Ascii.IsValid(cell)) ?? "";
            if (options.Encoding is null)
                notes.Warn(
                    file.Name,
                    "",
                    $"it is not UTF-8, and was read as {encoding.WebName}. "
                        + $"If \"{sample[..Math.Min(40, sample.Length)]}\" is wrong, "
                        + "give the encoding or save it as UTF-8.",
                    new ImportRemedy(ImportSetting.Encoding)
                );
            return text;
        }
    }

    public static Grid Read(string name, string text)
    {
        // Excel may name the separator on a line of its own.
        var declared = text is ['s', 'e', 'p', '=', var mark, '\r' or '\n', ..] ? mark.ToString() : null;
        if (declared is not null)
            text = text[5..];
        var delimiter = declared ?? Delimiters.MaxBy(candidate => Evenness(text, candidate)) ?? ",";
        List<GridRow> rows = [];
        foreach (var (line, cells) in Records(text, delimiter))
        {
            if (
                cells.Any(cell => cell.Length > 200 && cell.Count(delimiter[0].Equals) > 3 && cell.Contains('\n'))
                || (cells[^1].Contains('\n') && text.Count('"'.Equals) % 2 == 1)
            )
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

    private static Encoding Named(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new BadInputException(
                $"encoding {name}",
                "there is no such encoding. Try windows-1252, windows-1251 or gb18030."
            );
        }
    }

    // A table has too few letters for the detector alone.
    // Western names have single accents among plain letters, and Chinese ones come in runs of pairs.
    private static string Guess(byte[] bytes)
    {
        var high = Enumerable.Range(0, bytes.Length).Where(at => bytes[at] > 127).ToArray();
        if (
            2 * high.Count(at => (at > 0 && bytes[at - 1] > 127) || (at + 1 < bytes.Length && bytes[at + 1] > 127))
            < high.Length
        )
            return "windows-1252";
        var detected = CharsetDetector.DetectFromBytes(bytes).Detected;
        if (detected is { Confidence: > 0.7f, Encoding: { } sure } && sure.IsSingleByte)
            return sure.WebName;
        var chinese = Encoding.GetEncoding("gb18030").GetString(bytes);
        return !chinese.Contains('\uFFFD') && chinese.Count('?'.Equals) == bytes.Count(value => value == '?')
            ? "gb18030"
            : detected?.Encoding?.WebName ?? "windows-1251";
    }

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

    private static IEnumerable<(int Line, string[] Cells)> Records(string text, string delimiter)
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
            yield return (parser.Row, parser.Record is { Length: > 0 } cells ? cells : [""]);
    }
}
