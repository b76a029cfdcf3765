using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Figures;

namespace EmergencyDashboard.Reporting.Documents;

/// <summary>A report as one HTML file that needs no network. Its charts are the dashboard's own figures.</summary>
internal static class HtmlReport
{
    // The default encoder escapes angle brackets, so no name can end the script that holds it.
    private static readonly JsonSerializerOptions Json = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private const string DrawFigures = """
        for (const data of document.querySelectorAll("figure script"))
          await fitPlot(data.previousElementSibling, JSON.parse(data.textContent), { width: 680, fontSize: 12 });
        document.body.dataset.drawn = "";
        """;

    public static string Write(Report report)
    {
        var body = string.Concat(report.ReadingOrder.Select(Section));
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head><meta charset="utf-8"><title>{Encode(report.Title)}</title><link rel="icon" href="data:,">
            <style>{Resource("report.css")}</style>
            <script>{Resource("plotly.js")}</script></head>
            <body>
            <h1>{Encode(report.Title)}</h1>
            <p class="source">{Encode(report.Source)}</p>
            {body}<script type="module">{Resource("fit-plot.js")}
            {DrawFigures}</script></body>
            </html>
            """;
    }

    private static string Section(Section section)
    {
        var charts = string.Concat(section.Charts.Select(Chart));
        var table = section.Table is null ? "" : Table(section.Table.AsShown());
        var details = section.Details.Length > 0 ? $"<p class=\"details\">{Encode(section.Details)}</p>" : "";
        var finding = $"<p>{Encode(section.Finding)}</p>{details}";
        return $"<section><h2>{Encode(section.Heading)}</h2>\n{finding}\n{charts}{table}</section>\n";
    }

    private static string Chart(ChartSpec chart)
    {
        var figure = new { data = PlotlyTraces.Of(chart).Cast<object>(), layout = PlotlyFigure.Layout(chart) };
        var caption = chart.Caption is null ? "" : $"<p class=\"caption\">{Encode(chart.Caption)}</p>";
        return $"<figure><figcaption>{Encode(chart.Title)}</figcaption><div></div>"
            + $"<script type=\"application/json\">{JsonSerializer.Serialize(figure, Json)}</script>{caption}</figure>\n";
    }

    private static string Table(Table table)
    {
        var html = new StringBuilder("<table><thead>").Append(Row("th", table.Header)).Append("</thead><tbody>\n");
        foreach (var row in table.Rows)
            html.Append(Row("td", row));
        return html.Append("</tbody></table>\n").ToString();

        string Row(string tag, IEnumerable<object> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => Cell(tag, cell, column)))}</tr>\n";

        string Cell(string tag, object cell, int column) =>
            $"<{tag}{(table.IsNumeric(column) ? " class=\"number\"" : "")}>{Encode(cell.ToString())}</{tag}>";
    }

    private static string Encode(string? text) => WebUtility.HtmlEncode(PrintableText.Of(text ?? ""));

    private static string Resource(string name) => typeof(HtmlReport).Assembly.ResourceText(name);
}
