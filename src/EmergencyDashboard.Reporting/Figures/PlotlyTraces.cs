using EmergencyDashboard.Core;
using EmergencyDashboard.Reporting.Charts;
using Plotly.Blazor;
using Plotly.Blazor.Traces;
using static EmergencyDashboard.Reporting.Figures.PlotlyFigure;
using BarLib = Plotly.Blazor.Traces.BarLib;
using BoxLib = Plotly.Blazor.Traces.BoxLib;
using ScatterLib = Plotly.Blazor.Traces.ScatterLib;

namespace EmergencyDashboard.Reporting.Figures;

/// <summary>Turns a chart's series into Plotly's traces.</summary>
internal static class PlotlyTraces
{
    public static IList<ITrace> Of(ChartSpec chart) =>
        [
            .. chart.Series.Select(series =>
                series switch
                {
                    LineSeries line => Line(chart, line),
                    BarSeries bars => Bars(chart, bars),
                    BoxSeries boxes => Boxes(boxes),
                    HeatSeries heat => (ITrace)Heat(heat),
                    _ => throw new ArgumentException($"No trace draws a {series.GetType().Name}.", nameof(chart)),
                }
            ),
        ];

    // JSON has no NaN, and Plotly breaks a line at any text that is not a number.
    private static object Coordinate(double value) => double.IsNaN(value) ? "" : value;

    private static Scatter Line(ChartSpec chart, LineSeries series) =>
        new()
        {
            Name = Escape(series.Name),
            Mode =
                series.Style == LineStyle.None ? ScatterLib.ModeFlag.Markers | ScatterLib.ModeFlag.Text
                : series.Labels is not null
                    ? ScatterLib.ModeFlag.Lines | ScatterLib.ModeFlag.Markers | ScatterLib.ModeFlag.Text
                : series.Margins is not null ? ScatterLib.ModeFlag.Lines | ScatterLib.ModeFlag.Markers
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
            ClipOnAxis = false,
            HoverTemplate = chart.IsMap ? null : "%{y:,.5~r} at %{x:,.4~r}",
            HoverInfo = chart.IsMap ? ScatterLib.HoverInfoFlag.Skip : null,
            Marker = new ScatterLib.Marker { Color = series.Colour },
            ErrorY = series.Margins is { } margins
                ? new ScatterLib.ErrorY
                {
                    Array = [.. margins.Cast<object>()],
                    Thickness = 1,
                    Color = series.Colour,
                }
                : null,
            Line = new ScatterLib.Line
            {
                Color = series.Colour,
                Width = series.Style == LineStyle.Dotted ? 1.5m : (decimal)series.Width,
                Dash = series.Style switch
                {
                    LineStyle.Dashed => "dash",
                    LineStyle.Dotted => "dot",
                    _ => "solid",
                },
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
            TextTemplate = "%{z:,.0f}",
            HoverInfo = Plotly.Blazor.Traces.HeatMapLib.HoverInfoFlag.Z,
            ColorScale = new object[][] { [0, "#f4f9f6"], [1, series.Colour] },
            ColorBar = new Plotly.Blazor.Traces.HeatMapLib.ColorBar
            {
                Thickness = 12,
                Title = new Plotly.Blazor.Traces.HeatMapLib.ColorBarLib.Title { Text = Escape(series.Name) },
            },
            XGap = 1,
            YGap = 1,
        };

    private static Plotly.Blazor.Traces.Bar Bars(ChartSpec chart, BarSeries series) =>
        new()
        {
            Name = Escape(series.Name),
            Orientation = BarLib.OrientationEnum.H,
            Y = [.. series.Bars.Select(bar => (object)bar.Row)],
            X = [.. series.Bars.Select(bar => (object)(bar.To - (bar.From ?? 0)))],
            Base = chart.HasSpans ? series.Bars.Select(bar => bar.From ?? 0).ToArray() : null,
            Width = chart.SharesRows ? 0.66m : null,
            HoverTextArray =
            [
                .. series.Bars.Select(bar =>
                    Escape($"{chart.Rows?[bar.Row]}: {bar.Detail ?? Words.Number(bar.To, 1)}")
                ),
            ],
            ErrorX = series.Bars.Any(bar => bar.Margin is not null)
                ? new BarLib.ErrorX
                {
                    Array = [.. series.Bars.Select(bar => (object)(bar.Margin ?? 0))],
                    Thickness = 1,
                    Width = 3,
                    Color = Colours.Ink,
                }
                : null,
            HoverInfo = BarLib.HoverInfoFlag.Text,
            Marker = new BarLib.Marker
            {
                Color = series.Colour,
                Line = new BarLib.MarkerLib.Line { Color = "#ffffff", Width = chart.HasSpans ? 1 : 0 },
                Pattern = series.IsHatched
                    ? new BarLib.MarkerLib.Pattern
                    {
                        Shape = BarLib.MarkerLib.PatternLib.ShapeEnum.Slash,
                        Size = 6,
                        Solidity = 0.45m,
                    }
                    : null,
            },
        };
}
