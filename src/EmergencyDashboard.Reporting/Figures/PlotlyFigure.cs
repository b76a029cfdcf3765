using EmergencyDashboard.Reporting.Charts;
using Plotly.Blazor;
using Plotly.Blazor.LayoutLib;
using XAxisLib = Plotly.Blazor.LayoutLib.XAxisLib;
using YAxisLib = Plotly.Blazor.LayoutLib.YAxisLib;

namespace EmergencyDashboard.Reporting.Figures;

/// <summary>Turns a <see cref="ChartSpec"/> into Plotly's layout.</summary>
internal static class PlotlyFigure
{
    // With separators, and never as a power of ten.
    private const string PlainNumber = ",.9~f";
    private const int LegendLine = 19;
    private const string Clear = "rgba(0,0,0,0)";
    private const string Grid = "rgba(128,140,155,0.22)";

    public static Config Config() =>
        new() { DisplayLogo = false, DisplayModeBar = Plotly.Blazor.ConfigLib.DisplayModeBarEnum.False };

    /// <summary>Plotly reads tags in any text, and users' names must stay text.</summary>
    public static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>In pixels: enough for every row to be read.</summary>
    public static int Height(ChartSpec chart, int least) =>
        chart.IsMap
            ? 520
            : Math.Max(
                least,
                chart.Rows is { } rows
                    ? 80
                        + (
                            rows.Count
                            * (
                                chart.Series is [HeatSeries heat] ? (heat.HoldsPercentages ? 18 : 28)
                                : chart.SharesRows || chart.Series.Count < 2 ? 20
                                : 13 * chart.Series.Count
                            )
                        )
                    : least + (LegendLine * (chart.Series.Count - 3))
            );

    public static Layout Layout(ChartSpec chart) =>
        new()
        {
            AutoSize = true,
            PaperBgColor = Clear,
            PlotBgColor = Clear,
            Font = new Font
            {
                Family = string.Join(", ", Typeface.Fonts),
                Size = 12,
                Color = Colours.SoftInk,
            },
            Margin = new Margin
            {
                L = 8,
                R = 14,
                T = 8,
                B = 8,
            },
            BarMode = chart.SharesRows ? BarModeEnum.Overlay : BarModeEnum.Group,
            BoxMode = chart.SharesRows ? BoxModeEnum.Overlay : BoxModeEnum.Group,
            HoverMode = HoverModeEnum.Closest,
            // An export has room to wrap the names that the page cuts short.
            Meta = chart.Rows?.Select(Escape).ToArray(),
            // Keeps a reader's zoom while new data arrives.
            UiRevision = chart.Title,
            ShowLegend = chart.Series.Count > 1,
            Legend =
            [
                new Legend
                {
                    Orientation = Plotly.Blazor.LayoutLib.LegendLib.OrientationEnum.H,
                    // Long enough to show a dash.
                    ItemWidth = 44,
                    X = 0,
                    Y = 1.01m,
                    YAnchor = Plotly.Blazor.LayoutLib.LegendLib.YAnchorEnum.Bottom,
                },
            ],
            XAxis =
            [
                new XAxis
                {
                    Title = new XAxisLib.Title
                    {
                        Text = Escape(chart.XTitle),
                        Standoff = 6,
                        Font = new XAxisLib.TitleLib.Font { Size = 12 },
                    },
                    AutoMargin = XAxisLib.AutoMarginFlag.True,
                    GridColor = Grid,
                    ZeroLineColor = Colours.SoftInk,
                    TickFormat = PlainNumber,
                    Visible = !chart.IsMap,
                    DTick = chart.XStep,
                    TickAngle = chart.Series is [HeatSeries { HoldsPercentages: true }] ? 0 : null,
                    // A long grid scrolls, so its columns are named where the reader starts.
                    Side = chart.Series is [HeatSeries { HoldsPercentages: true }] ? XAxisLib.SideEnum.Top : null,
                    TickVals = chart.Series is [HeatSeries columns]
                        ? [.. Enumerable.Range(0, columns.Columns.Count).Cast<object>()]
                        : null,
                    TickText = chart.Series is [HeatSeries named] ? [.. named.Columns.Select(Escape)] : null,
                    ZeroLine = chart.Series is not [HeatSeries],
                    ShowGrid = chart.Series is not [HeatSeries],
                    Range = chart.XRange is var (low, high) ? [low, high] : null,
                },
            ],
            YAxis = [chart.Rows is { } rows ? RowAxis(chart, rows) : ValueAxis(chart)],
        };

    private static YAxis ValueAxis(ChartSpec chart) =>
        new()
        {
            Title = new YAxisLib.Title
            {
                Text = Escape(chart.YTitle),
                Standoff = 8,
                Font = new YAxisLib.TitleLib.Font { Size = 12 },
            },
            AutoMargin = YAxisLib.AutoMarginFlag.True,
            GridColor = Grid,
            ZeroLineColor = Colours.SoftInk,
            TickFormat = PlainNumber,
            Visible = !chart.IsMap,
            ScaleAnchor = chart.IsMap ? "x" : null,
            Range = chart.YRange is var (low, high) ? [low, high] : null,
        };

    // Rows are numbered, since Plotly would merge two with one name and read "2025" as a quantity.
    private static YAxis RowAxis(ChartSpec chart, IReadOnlyList<string> rows) =>
        new()
        {
            // A long grid scrolls, which would cut a title in the middle of its side.
            Title = chart.Series is [HeatSeries { HoldsPercentages: false }]
                ? new YAxisLib.Title
                {
                    Text = Escape(chart.YTitle),
                    Font = new YAxisLib.TitleLib.Font { Size = 12 },
                }
                : null,
            AutoMargin = YAxisLib.AutoMarginFlag.True,
            TickVals = [.. Enumerable.Range(0, rows.Count).Cast<object>()],
            TickText = [.. rows.Select(row => Escape(row.Length > 44 ? $"{row[..22]}…{row[^21..]}" : row) + " ")],
            Range = [rows.Count - 0.5, -0.5],
            FixedRange = true,
            ShowGrid = false,
            ZeroLine = false,
        };
}
