namespace EmergencyDashboard.Reporting.Charts;

public enum LineStyle
{
    Solid,
    Dashed,
    Dotted,
    None,
}

public abstract record ChartSeries(string Name, string Colour);

/// <param name="Points">One that is not a number breaks the line.</param>
public sealed record LineSeries(string Name, string Colour, IReadOnlyList<(double X, double Y)> Points)
    : ChartSeries(Name, Colour)
{
    public LineStyle Style { get; init; }

    /// <summary>The value holds until the next point.</summary>
    public bool IsStepped { get; init; }

    /// <summary>By point: half the width of its 95% interval.</summary>
    public IReadOnlyList<double>? Margins { get; init; }

    /// <summary>By point: text to write beside it.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    public double Width { get; init; } = 2.5;
}

/// <param name="Row">An index into <see cref="ChartSpec.Rows"/>.</param>
/// <param name="From">Null for a plain bar from zero.</param>
/// <param name="Margin">Half the width of its 95% interval.</param>
public sealed record Bar(int Row, double To, double? From = null, string? Detail = null, double? Margin = null);

public sealed record BarSeries(string Name, string Colour, IReadOnlyList<Bar> Bars) : ChartSeries(Name, Colour)
{
    public bool IsHatched { get; init; }

    /// <summary>Its share of a row's height. That then tells it apart, for bars too short to show a hatching.</summary>
    internal double? Thickness { get; init; }
}

/// <param name="Samples">By row.</param>
public sealed record BoxSeries(string Name, string Colour, IReadOnlyList<IReadOnlyList<double>> Samples)
    : ChartSeries(Name, Colour);

/// <param name="Cells">By row, then by column.</param>
public sealed record HeatSeries(
    string Name,
    string Colour,
    IReadOnlyList<string> Columns,
    IReadOnlyList<IReadOnlyList<double>> Cells
) : ChartSeries(Name, Colour)
{
    /// <summary>Its colours run from 0 to 100 whatever the cells hold, and it may have many rows.</summary>
    internal bool HoldsPercentages { get; init; }
}

/// <summary>What a chart shows, in plain text and numbers. The picture and the CSV are both made from this.</summary>
public sealed record ChartSpec(string Title, string XTitle, string YTitle, IReadOnlyList<ChartSeries> Series)
{
    /// <summary>Where the numbers come from. It is printed on exported pictures.</summary>
    public string? Source { get; init; }

    /// <summary>The names of a bar chart's rows, from the top.</summary>
    public IReadOnlyList<string>? Rows { get; init; }

    public (double Low, double High)? XRange { get; init; }
    public (double Low, double High)? YRange { get; init; }

    /// <summary>The bars of a row lie on one line, as in a timeline, and not side by side.</summary>
    public bool SharesRows { get; init; }

    /// <summary>Both axes have one scale, and neither is drawn.</summary>
    public bool IsMap { get; init; }

    /// <summary>Between the marks of the horizontal axis; Plotly's choice if null.</summary>
    internal double? XStep { get; init; }

    /// <summary>What a map's series were made from. A page draws this in their place.</summary>
    internal MarkedMap? Map { get; init; }

    /// <summary>What a reader of the figure alone needs beside its title and axes, in whole sentences.</summary>
    internal string? Shows { get; init; }

    /// <summary>Text to paste under the figure in a paper.</summary>
    internal string? Caption { get; init; }

    /// <summary>The values that its measure can take. An interval from few worlds is cut off there.</summary>
    internal (double Low, double High)? Limits { get; init; }

    internal bool HasIntervals =>
        Series.Any(series => series is LineSeries { Margins: not null })
        || Series.OfType<BarSeries>().Any(series => series.Bars.Any(bar => bar.Margin is not null));

    internal (double Low, double High) IntervalOf(double value, double margin) =>
        Limits is var (low, high)
            ? (Math.Max(low, value - margin), Math.Min(high, value + margin))
            : (value - margin, value + margin);

    internal bool HasSpans => Series.OfType<BarSeries>().Any(series => series.Bars.Any(bar => bar.From is not null));
}
