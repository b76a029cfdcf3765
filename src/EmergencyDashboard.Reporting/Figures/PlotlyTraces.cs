using EmergencyDashboard.Core;
using EmergencyDashboard.Reporting.Charts;
using Plotly.Blazor;
using Plotly.Blazor.Traces;
using static EmergencyDashboard.Reporting.Figures.PlotlyFigure;
using BarLib = Plotly.Blazor.Traces.BarLib;
using BoxLib = Plotly.Blazor.Traces.BoxLib;
using ScatterLib = Plotly.Blazor.Traces.ScatterLib;
using ShapeEnum = Plotly.Blazor.Traces.BarLib.MarkerLib.PatternLib.ShapeEnum;

namespace EmergencyDashboard.Reporting.Figures;

/// <summary>Turns a chart's series into Plotly's traces.</summary>
internal static class PlotlyTraces
{
    private const int MostMarksOnALine = 10;

    private static readonly string[] Dashes = ["solid", "dash", "dot", "dashdot", "longdash", "longdashdot"];

    private static readonly ScatterLib.MarkerLib.SymbolEnum[] Symbols =
    [
        ScatterLib.MarkerLib.SymbolEnum.Circle,
        ScatterLib.MarkerLib.SymbolEnum.Square,
        ScatterLib.MarkerLib.SymbolEnum.TriangleUp,
        ScatterLib.MarkerLib.SymbolEnum.Diamond,
        ScatterLib.MarkerLib.SymbolEnum.X,
        ScatterLib.MarkerLib.SymbolEnum.TriangleDown,
        ScatterLib.MarkerLib.SymbolEnum.Cross,
        ScatterLib.MarkerLib.SymbolEnum.Star,
    ];

    // The first look of a bar is a plain fill.
    private static readonly ShapeEnum[] Patterns =
    [
        ShapeEnum.Slash,
        ShapeEnum.Dot,
        ShapeEnum.X,
        ShapeEnum.Backslash,
        ShapeEnum.Minus,
        ShapeEnum.Plus,
    ];

    public static IList<ITrace> Of(ChartSpec chart) =>
        [.. chart.Series.Zip(SeriesLooks.Of(chart), (series, look) => series switch
                {
                    LineSeries line => Line(chart, line, look),
                    BarSeries bars => Bars(chart, bars, look),
                    BoxSeries boxes => Boxes(boxes),
                    HeatSeries heat => (ITrace)Heat(heat),
                    _ => throw new ArgumentException($"No trace draws a {series.GetType().Name}.", nameof(chart)),
                })];

    // JSON has no NaN, and Plotly breaks a line at any text that is not a number.
    private static object Coordinate(double value) => double.IsNaN(value) ? "" : value;

    private static double Above(ChartSpec chart, double value, double margin) =>
        chart.IntervalOf(value, margin).High - value;

    private static double Below(ChartSpec chart, double value, double margin) =>
        value - chart.IntervalOf(value, margin).Low;

    private static Scatter Line(ChartSpec chart, LineSeries series, SeriesLook look) =>
        new()
        {
            Name = Escape(series.Name),
            Mode =
                series.Style == LineStyle.None ? ScatterLib.ModeFlag.Markers | ScatterLib.ModeFlag.Text
                : series.Labels is not null
                    ? ScatterLib.ModeFlag.Lines | ScatterLib.ModeFlag.Markers | ScatterLib.ModeFlag.Text
                : series.Margins is not null || look.Symbol > 0
                    ? ScatterLib.ModeFlag.Lines | ScatterLib.ModeFlag.Markers
                : ScatterLib.ModeFlag.Lines,
            X = [.. series.Points.Select(point => Coordinate(point.X))],
            Y = [.. series.Points.Select(point => Coordinate(point.Y))],
            TextArray = series.Labels?.Select(Escape).ToArray(),
            TextPositionArray = series
                .Labels?.Select(
                    (_, index) =>
                        chart.IsMap ? SideAwayFromNeighbour(series, index) : ScatterLib.TextPositionEnum.TopRight
                )
                .ToArray(),
            // A halo keeps a name readable on a thick road.
            TextFont = chart.IsMap ? new ScatterLib.TextFont { Shadow = "auto" } : null,
            ClipOnAxis = false,
            HoverTemplate = chart.IsMap ? null : "%{y:,.5~r} at %{x:,.4~r}",
            HoverInfo = chart.IsMap ? ScatterLib.HoverInfoFlag.Skip : null,
            Marker = new ScatterLib.Marker
            {
                Color = series.Colour,
                Symbol = Symbols[look.Symbol],
                MaxDisplayed =
                    series.Style == LineStyle.None || series.Margins is not null || series.Labels is not null
                        ? 0
                        : MostMarksOnALine,
            },
            ErrorY = series.Margins is { } margins
                ? new ScatterLib.ErrorY
                {
                    Symmetric = false,
                    Array = [.. series.Points.Zip(margins, (point, margin) => Above(chart, point.Y, margin))],
                    ArrayMinus = [.. series.Points.Zip(margins, (point, margin) => Below(chart, point.Y, margin))],
                    Thickness = 1.5m,
                    Width = 4,
                    Color = series.Colour,
                }
                : null,
            Line = new ScatterLib.Line
            {
                Color = series.Colour,
                Width = series.Style == LineStyle.Dotted ? 1.5m : (decimal)series.Width,
                Dash = Dashes[look.Dash],
                Shape = series.IsStepped ? ScatterLib.LineLib.ShapeEnum.Hv : ScatterLib.LineLib.ShapeEnum.Linear,
            },
        };

    private static ScatterLib.TextPositionEnum? SideAwayFromNeighbour(LineSeries series, int index)
    {
        var (x, y) = series.Points[index];
        var nearest = series.Labels?[index] is null or ""
            ? (X: x, Y: y)
            : series
                .Points.Where((_, other) => other != index)
                .DefaultIfEmpty()
                .MinBy(point => double.Hypot(point.X - x, 3 * (point.Y - y)));
        return nearest.X > x ? ScatterLib.TextPositionEnum.MiddleLeft : ScatterLib.TextPositionEnum.MiddleRight;
    }

    private static Box Boxes(BoxSeries series) =>
        new()
        {
            Name = Escape(series.Name),
            Orientation = BoxLib.OrientationEnum.H,
            Y = [.. series.Samples.SelectMany((sample, row) => sample.Select(_ => (object)row))],
            X = [.. series.Samples.SelectMany(sample => sample.Cast<object>())],
            HoverInfo = BoxLib.HoverInfoFlag.X,
            Marker = new BoxLib.Marker { Color = series.Colour },
        };

    private static HeatMap Heat(HeatSeries series) =>
        new()
        {
            Name = Escape(series.Name),
            Z = [.. series.Cells],
            ZMin = series.HoldsPercentages ? 0 : null,
            ZMax = series.HoldsPercentages ? 100 : null,
            TextTemplate =
                !series.HoldsPercentages && series.Cells.SelectMany(row => row).All(cell => Math.Abs(cell) < 100)
                    ? "%{z:,.1f}"
                    : "%{z:,.0f}",
            TextFont = new Plotly.Blazor.Traces.HeatMapLib.TextFont { Color = "#000000" },
            HoverInfo = Plotly.Blazor.Traces.HeatMapLib.HoverInfoFlag.Z,
            // Every cell shows its number, so it needs no scale, and stays light enough for black.
            ColorScale = new object[][] { [0, "#f4f9f6"], [1, Colours.Tint(series.Colour)] },
            ShowScale = false,
            XGap = 1,
            YGap = 1,
        };

    private static Plotly.Blazor.Traces.Bar Bars(ChartSpec chart, BarSeries series, SeriesLook look) =>
        new()
        {
            Name = Escape(series.Name),
            Orientation = BarLib.OrientationEnum.H,
            Y = [.. series.Bars.Select(bar => (object)bar.Row)],
            X = [.. series.Bars.Select(bar => (object)(bar.To - (bar.From ?? 0)))],
            Base = chart.HasSpans ? series.Bars.Select(bar => bar.From ?? 0).ToArray() : null,
            Width = (decimal?)series.Thickness ?? (chart.SharesRows ? 0.66m : null),
            HoverTextArray =
            [
                .. series.Bars.Select(bar =>
                    Escape($"{chart.Rows?[bar.Row]}: {bar.Detail ?? Words.Number(bar.To, 1)}")
                ),
            ],
            ErrorX = series.Bars.Any(bar => bar.Margin is not null)
                ? new BarLib.ErrorX
                {
                    Symmetric = false,
                    Array = [.. series.Bars.Select(bar => Above(chart, bar.To, bar.Margin ?? 0))],
                    ArrayMinus = [.. series.Bars.Select(bar => Below(chart, bar.To, bar.Margin ?? 0))],
                    Thickness = 1.5m,
                    Width = 4,
                    Color = Colours.Ink,
                }
                : null,
            HoverInfo = BarLib.HoverInfoFlag.Text,
            Marker = new BarLib.Marker
            {
                Color = series.Colour,
                Line = new BarLib.MarkerLib.Line
                {
                    Color = "#ffffff",
                    Width = chart.HasSpans && series.Thickness is null ? 1 : 0,
                },
                // Light enough for its interval to show on it.
                Opacity = series.Bars.Any(bar => bar.Margin is not null) ? 0.6m : 1,
                Pattern =
                    look.Pattern > 0
                        ? new BarLib.MarkerLib.Pattern
                        {
                            Shape = Patterns[look.Pattern - 1],
                            Size = 6,
                            Solidity = 0.3m,
                            FillMode = BarLib.MarkerLib.PatternLib.FillModeEnum.Overlay,
                            FgOpacity = 0.7m,
                        }
                        : null,
            },
        };
}
