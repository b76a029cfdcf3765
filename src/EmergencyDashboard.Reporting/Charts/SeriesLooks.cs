namespace EmergencyDashboard.Reporting.Charts;

/// <summary>How one series is drawn apart from its colour. Each is an index into Plotly's own list; 0 is the plainest.</summary>
internal readonly record struct SeriesLook(int Dash, int Symbol, int Pattern);

/// <summary>Gives no two series of a chart the same look, so that it reads in grey and with any colour vision.</summary>
internal static class SeriesLooks
{
    public const int Dashes = 6;
    public const int Symbols = 8;
    public const int Patterns = 7;

    private const double HairlineWidth = 1;

    public static SeriesLook[] Of(ChartSpec chart)
    {
        HashSet<int> lines = [];
        HashSet<int> marks = [];
        HashSet<int> fills = [];
        return [.. chart.Series.Select(Next)];

        SeriesLook Next(ChartSeries series) =>
            series switch
            {
                LineSeries { Style: LineStyle.None } => new(0, Free(marks, 0) % Symbols, 0),
                // A hairline is a backdrop, which its width sets apart.
                LineSeries { Width: <= HairlineWidth } => default,
                LineSeries line => OfLine(Free(lines, (int)line.Style)),
                BarSeries bars => new(0, 0, Free(fills, bars.IsHatched ? 1 : 0) % Patterns),
                // Boxes have a named row each, and a heat map stands alone.
                _ => default,
            };
    }

    // Once the dashes run out, marks along the line tell it from the others.
    private static SeriesLook OfLine(int number) => new(number % Dashes, number / Dashes % Symbols, 0);

    private static int Free(HashSet<int> taken, int wanted)
    {
        while (!taken.Add(wanted))
            wanted++;
        return wanted;
    }
}
