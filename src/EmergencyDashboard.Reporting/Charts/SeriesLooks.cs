namespace EmergencyDashboard.Reporting.Charts;

/// <summary>
/// How one series is drawn apart from its colour. Each is an index into Plotly's own list; 0 is the plainest.
/// </summary>
internal readonly record struct SeriesLook(int Dash, int Symbol, int Pattern);

/// <summary>
/// Gives no two series of a chart the same look, so that it reads in grey and with any colour vision.
/// </summary>
internal static class SeriesLooks
{
    public const int Dashes = 6;
    public const int Symbols = 8;
    public const int Patterns = 7;

    private const double HairlineWidth = 1;

    public static SeriesLook[] Of(ChartSpec chart)
    {
        // The first line that asks for a dash has it, even if plain lines come before it.
        var owners = chart.Series.OfType<LineSeries>().Where(IsDashable).DistinctBy(line => line.Style).ToArray();
        HashSet<int> lines = [.. owners.Select(line => (int)line.Style)];
        HashSet<int> marks = [];
        HashSet<int> fills = [];
        return [.. chart.Series.Select(Next)];

        SeriesLook Next(ChartSeries series) =>
            series switch
            {
                LineSeries { Style: LineStyle.None } => new(0, Free(marks, 0) % Symbols, 0),
                LineSeries line when !IsDashable(line) => default,
                LineSeries line => OfLine(
                    owners.Contains(line, ReferenceEqualityComparer.Instance) ? (int)line.Style : Free(lines, 0)
                ),
                BarSeries { Thickness: null } bars => new(0, 0, Free(fills, bars.IsHatched ? 1 : 0) % Patterns),
                // Boxes have a named row each, and a heat map stands alone.
                _ => default,
            };
    }

    // A hairline is a backdrop, which its width sets apart.
    private static bool IsDashable(LineSeries line) => line.Style != LineStyle.None && line.Width > HairlineWidth;

    // Once the dashes run out, marks along the line tell it from the others.
    private static SeriesLook OfLine(int number) => new(number % Dashes, number / Dashes % Symbols, 0);

    private static int Free(HashSet<int> taken, int wanted)
    {
        while (!taken.Add(wanted))
            wanted++;
        return wanted;
    }
}
