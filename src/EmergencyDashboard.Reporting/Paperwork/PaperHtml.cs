using System.Net;
using System.Text;
using EmergencyDashboard.Core;
using EmergencyDashboard.Reporting.Documents;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>Papers as HTML files for A4, with no script and no need of a network.</summary>
internal static class PaperHtml
{
    // A column of times or statuses keeps each on one line, however long the names beside it are.
    private const int ShortText = 20;

    public static string Encode(object? text) => WebUtility.HtmlEncode(PrintableText.Of(text?.ToString() ?? ""));

    /// <param name="body">HTML.</param>
    public static byte[] Page(PaperSource source, string title, string body) =>
        Encoding.UTF8.GetBytes(
            $$"""
            <!DOCTYPE html>
            <html lang="en">
            <head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <title>{{Encode(source.Marked(title))}}</title><link rel="icon" href="data:,">
            <style>{{typeof(PaperHtml).Assembly.ResourceText("paper.css")}}
            @page { @bottom-left { content: "{{source.Marked(source.AsOf)}}"; } }</style></head>
            <body>
            {{(source.IsDrill ? $"<div class=\"watermark\" aria-hidden=\"true\">{PaperSource.Drill}</div>" : "")}}
            {{body}}</body>
            </html>
            """
        );

    public static byte[] Write(PaperSource source, Paper paper) =>
        Page(
            source,
            paper.Title,
            Heading(source, paper.Title) + Paragraph(paper.Subtitle, "lead") + string.Concat(paper.Parts.Select(Part))
        );

    public static string Heading(PaperSource source, string title) =>
        $"<header><div><h1>{Encode(title)}</h1><p><bdi>{Encode(source.Incident)}</bdi>. {Encode(source.AsOf)}.</p></div>"
        + (source.IsDrill ? $"<strong class=\"drill\">{PaperSource.Drill}</strong>" : "")
        + "</header>\n";

    public static string Paragraph(string text, string style = "") =>
        text.Length == 0 ? "" : $"<p class=\"{style}\">{Encode(text)}</p>\n";

    public static string Table(Table table)
    {
        string[] styles =
        [
            .. table.Header.Select(
                (_, column) =>
                    table.IsNumeric(column) ? "number"
                    : table.Rows.All(row => row[column].ToString()?.Length <= ShortText) ? "short"
                    : ""
            ),
        ];
        return $"<table><thead>{Row("th", table.Header)}</thead><tbody>\n"
            + $"{string.Concat(table.Rows.Select(row => Row("td", row)))}</tbody></table>\n";

        string Row(string tag, IEnumerable<object> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => Cell(tag, cell, column)))}</tr>\n";

        string Cell(string tag, object cell, int column) => $"<{tag} class=\"{styles[column]}\">{Encode(cell)}</{tag}>";
    }

    private static string Part(PaperPart part) =>
        $"<section><h2>{Encode(part.Heading)}</h2>\n"
        + Paragraph(part.Text)
        + (
            part.Points.Count == 0
                ? ""
                : $"<ul>{string.Concat(part.Points.Select(point => $"<li>{Encode(point)}</li>"))}</ul>\n"
        )
        + string.Concat(part.Tables.Select(table => $"<h3>{Encode(table.Title)}</h3>\n{Table(table.Table)}"))
        + "</section>\n";
}
