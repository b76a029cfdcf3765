using EmergencyDashboard.Core;
using Plotly.Blazor;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.Traces;
using BarLib = Plotly.Blazor.Traces.BarLib;
using ScatterLib = Plotly.Blazor.Traces.ScatterLib;
using XAxisLib = Plotly.Blazor.LayoutLib.XAxisLib;
using YAxisLib = Plotly.Blazor.LayoutLib.YAxisLib;

namespace EmergencyDashboard.Pages.Charts;

/// <summary>Turns a <see cref="ChartSpec"/> into Plotly's traces and layout.</summary>
internal static class PlotlyFigure
{
    private const string Clear = "rgba(0,0,0,0)";
    private const string Grid = "rgba(128,140,155,0.22)";
    private const string Ink = "#45515f";

    public static Config Config() => new() { DisplayLogo = false, DisplayModeBar = Plotly.Blazor.ConfigLib.DisplayModeBarEnum.False };

    /// <summary>Plotly reads tags in any text, and users' names must stay text.</summary>
    public static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    public static IList<ITrace> Traces(ChartSpec chart) => [.. chart.Series.Select(series => series switch
    {
        LineSeries line => Line(line),
        BarSeries bars => (ITrace)Bars(chart, bars),
        _ => throw new ArgumentException($"No trace draws a {series.GetType().Name}.", nameof(chart)),
    })];

    public static Layout Layout(ChartSpec chart) => new()
    {
        AutoSize = true,
        PaperBgColor = Clear,
        PlotBgColor = Clear,
        Font = new Font { Family = string.Join(", ", DashboardTheme.Fonts), Size = 12, Color = Ink },
        Margin = new Margin { L = 8, R = 14, T = 8, B = 8 },
        BarMode = chart.SharesRows ? BarModeEnum.Overlay : BarModeEnum.Group,
        HoverMode = HoverModeEnum.Closest,
        // Keeps a reader's zoom while new data arrives.
        UiRevision = chart.Title,
        ShowLegend = chart.Series.Count > 1,
        Legend = [new Legend { Orientation = Plotly.Blazor.LayoutLib.LegendLib.OrientationEnum.H, X = 0, Y = 1.01m, YAnchor = Plotly.Blazor.LayoutLib.LegendLib.YAnchorEnum.Bottom }],
        XAxis = [new XAxis
        {
            Title = new XAxisLib.Title { Text = Escape(chart.XTitle), Standoff = 6, Font = new XAxisLib.TitleLib.Font { Size = 12 } },
            AutoMargin = XAxisLib.AutoMarginFlag.True,
            GridColor = Grid,
            ZeroLineColor = Ink,
            TickFormat = ",~g",
            Range = chart.XRange is var (low, high) ? [low, high] : null,
        }],
        YAxis = [chart.Rows is { } rows ? RowAxis(rows) : ValueAxis(chart)],
    };

    private static YAxis ValueAxis(ChartSpec chart) => new()
    {
        Title = new YAxisLib.Title { Text = Escape(chart.YTitle), Standoff = 8, Font = new YAxisLib.TitleLib.Font { Size = 12 } },
        AutoMargin = YAxisLib.AutoMarginFlag.True,
        GridColor = Grid,
        ZeroLineColor = Ink,
        TickFormat = ",~g",
        Range = chart.YRange is var (low, high) ? [low, high] : null,
    };

    // Rows are numbered, since Plotly would merge two with one name and read "2025" as a quantity.
    private static YAxis RowAxis(IReadOnlyList<string> rows) => new()
    {
        AutoMargin = YAxisLib.AutoMarginFlag.True,
        TickVals = [.. Enumerable.Range(0, rows.Count).Cast<object>()],
        TickText = [.. rows.Select(row => Escape(row.Length > 32 ? row[..31] + "…" : row) + " ")],
        Range = [rows.Count - 0.5, -0.5],
        FixedRange = true,
        ShowGrid = false,
        ZeroLine = false,
    };

    private static Scatter Line(LineSeries series) => new()
    {
        Name = Escape(series.Name),
        Mode = ScatterLib.ModeFlag.Lines,
        X = [.. series.Points.Select(point => (object)point.X)],
        Y = [.. series.Points.Select(point => (object)point.Y)],
        HoverTemplate = "%{y:,.5~r} at %{x:,.4~r}",
        Line = new ScatterLib.Line
        {
            Color = series.Colour,
            Width = series.Style == LineStyle.Dotted ? 1.5m : 2.5m,
            Dash = series.Style switch { LineStyle.Dashed => "dash", LineStyle.Dotted => "dot", _ => "solid" },
            Shape = series.IsStepped ? ScatterLib.LineLib.ShapeEnum.Hv : ScatterLib.LineLib.ShapeEnum.Linear,
        },
    };

    private static Plotly.Blazor.Traces.Bar Bars(ChartSpec chart, BarSeries series) => new()
    {
        Name = Escape(series.Name),
        Orientation = BarLib.OrientationEnum.H,
        Y = [.. series.Bars.Select(bar => (object)bar.Row)],
        X = [.. series.Bars.Select(bar => (object)(bar.To - (bar.From ?? 0)))],
        Base = chart.HasSpans ? series.Bars.Select(bar => bar.From ?? 0).ToArray() : null,
        Width = chart.SharesRows ? 0.66m : null,
        HoverTextArray = [.. series.Bars.Select(bar => Escape($"{chart.Rows?[bar.Row]}: {bar.Detail ?? Words.Number(bar.To, 1)}"))],
        HoverInfo = BarLib.HoverInfoFlag.Text,
        Marker = new BarLib.Marker
        {
            Color = series.Colour,
            Line = new BarLib.MarkerLib.Line { Color = "#ffffff", Width = chart.HasSpans ? 1 : 0 },
            Pattern = series.IsHatched ? new BarLib.MarkerLib.Pattern { Shape = BarLib.MarkerLib.PatternLib.ShapeEnum.Slash, Size = 6, Solidity = 0.45m } : null,
        },
    };
}
