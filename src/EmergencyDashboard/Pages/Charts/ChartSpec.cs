namespace EmergencyDashboard.Pages.Charts;

public enum LineStyle { Solid, Dashed, Dotted }

public abstract record ChartSeries(string Name, string Colour);

public sealed record LineSeries(string Name, string Colour, IReadOnlyList<(double X, double Y)> Points) : ChartSeries(Name, Colour)
{
    public LineStyle Style { get; init; }

    /// <summary>The value holds until the next point.</summary>
    public bool IsStepped { get; init; }
}

/// <param name="Row">An index into <see cref="ChartSpec.Rows"/>.</param>
/// <param name="From">Null for a plain bar from zero.</param>
public sealed record Bar(int Row, double To, double? From = null, string? Detail = null);

public sealed record BarSeries(string Name, string Colour, IReadOnlyList<Bar> Bars) : ChartSeries(Name, Colour)
{
    public bool IsHatched { get; init; }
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

    internal bool HasSpans => Series.OfType<BarSeries>().Any(series => series.Bars.Any(bar => bar.From is not null));
}
