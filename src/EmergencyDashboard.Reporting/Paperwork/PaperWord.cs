using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using EmergencyDashboard.Reporting.Documents;
using WordTable = DocumentFormat.OpenXml.Wordprocessing.Table;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>A paper as a Word file, with Word's own headings, bullets and tables so that it can be edited.</summary>
internal static class PaperWord
{
    // A4, in twentieths of a point.
    private const int PageWidth = 11906;
    private const int PageHeight = 16838;
    private const int Margin = 1000;
    private const int TextWidth = PageWidth - (2 * Margin);

    public static byte[] Write(PaperSource source, Paper paper)
    {
        using var bytes = new MemoryStream();
        using (var file = WordprocessingDocument.Create(bytes, WordprocessingDocumentType.Document))
        {
            var main = file.AddMainDocumentPart();
            main.AddNewPart<StyleDefinitionsPart>().Styles = WordStyles.Styles();
            main.AddNewPart<NumberingDefinitionsPart>().Numbering = WordStyles.Bullets();
            main.AddNewPart<DocumentSettingsPart>().Settings = WordStyles.Settings();
            var body = new Body(
                Line(source.Marked(paper.Title), WordStyles.Title),
                Line($"{source.Incident}. {source.AsOf}."),
                Line(paper.Subtitle)
            );
            body.Append(paper.Parts.SelectMany(Part));
            body.Append(Page(main, $"{source.Marked(paper.Title)}. {source.AsOf}. Page "));
            main.Document = new Document(body);
        }

        return bytes.ToArray();
    }

    private static SectionProperties Page(MainDocumentPart main, string running)
    {
        var line = Line(running, WordStyles.Header);
        line.Append(new SimpleField(new Run(new Text("1"))) { Instruction = "PAGE" });
        var header = main.AddNewPart<HeaderPart>();
        header.Header = new Header(line);
        return new SectionProperties(
            new HeaderReference { Type = HeaderFooterValues.Default, Id = main.GetIdOfPart(header) },
            new PageSize { Width = PageWidth, Height = PageHeight },
            new PageMargin
            {
                Top = Margin + 200,
                Bottom = Margin,
                Left = Margin,
                Right = Margin,
                Header = Margin / 2,
                Footer = Margin / 2,
                Gutter = 0,
            }
        );
    }

    private static IEnumerable<OpenXmlElement> Part(PaperPart part)
    {
        yield return Line(part.Heading, WordStyles.Heading1);
        if (part.Text.Length > 0)
            yield return Line(part.Text);
        foreach (var point in part.Points)
            yield return Line(point, WordStyles.Bullet);
        foreach (var (title, table) in part.Tables)
        {
            yield return Line(title, WordStyles.Heading2);
            yield return Table(table);
        }
    }

    private static WordTable Table(Documents.Table table)
    {
        // Columns share the page by the length of their text, within limits that leave each one readable.
        double[] letters =
        [
            .. table.Header.Select(
                (name, column) =>
                    3
                    + Math.Max(
                        name.Split(' ').Max(word => word.Length),
                        Math.Clamp(table.Rows.Max(row => row[column].ToString()?.Length ?? 0), 8, 44)
                    )
            ),
        ];
        string[] widths = [.. letters.Select(count => $"{(int)(TextWidth * count / letters.Sum())}")];
        var grid = new WordTable(
            new TableProperties(
                new TableStyle { Val = WordStyles.Grid },
                new TableWidth { Type = TableWidthUnitValues.Dxa, Width = $"{TextWidth}" },
                new TableLayout { Type = TableLayoutValues.Fixed }
            ),
            new TableGrid(widths.Select(width => new GridColumn { Width = width })),
            Row(table.Header, WordStyles.TableHeading, new TableHeader())
        );
        grid.Append(table.Rows.Select(row => Row(row, WordStyles.TableText, new CantSplit())));
        return grid;

        TableRow Row(IEnumerable<object> cells, string style, OpenXmlElement property) =>
            new([new TableRowProperties(property), .. cells.Select((cell, column) => Cell(cell, column, style))]);

        TableCell Cell(object cell, int column, string style) =>
            new(
                new TableCellProperties(new TableCellWidth { Type = TableWidthUnitValues.Dxa, Width = widths[column] }),
                Line(cell.ToString() ?? "", style, table.IsNumeric(column))
            );
    }

    private static Paragraph Line(string text, string style = WordStyles.Normal, bool isNumber = false) =>
        new(
            new ParagraphProperties
            {
                ParagraphStyleId = new ParagraphStyleId { Val = style },
                Justification = isNumber ? new Justification { Val = JustificationValues.Right } : null,
            },
            new Run(
                new Text(PrintableText.Of(text).ReplaceLineEndings(" ")) { Space = SpaceProcessingModeValues.Preserve }
            )
        );
}
