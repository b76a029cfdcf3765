using System.Drawing;
using EmergencyDashboard.Reporting.Charts;

namespace EmergencyDashboard.Pages.Layouts;

/// <summary>The colours that carry a meaning, as styles, with a lighter shade of each for the dark theme.</summary>
internal static class ThemeColours
{
    public const string ClosedOnDark = "#ff8a80";
    public const string InkOnDark = "#e6ebf1";

    private static readonly (string? Variable, string Light, string Dark)[] All =
    [
        ("assessment", Colours.Assessment, "#5db2f5"),
        ("supply", Colours.Supply, Colours.Supply),
        ("helped", Colours.Helped, "#4cc79a"),
        ("closed", Colours.Closed, ClosedOnDark),
        ("side-0", Colours.FirstSide, "#c3a1ee"),
        ("side-1", Colours.SecondSide, "#aab6c6"),
        (null, Colours.Ink, InkOnDark),
        (null, Colours.SoftInk, "#b8c3d0"),
        (null, Colours.Neutral, "#5d6a7a"),
        (null, Colours.Policy("d3qn-per"), "#f27cc7"),
        (null, Colours.Policy("dqn"), "#4cc9d6"),
        (null, Colours.Policy("q-learning"), "#d4b26a"),
        (null, Colours.Policy("tuned-rule"), "#a5a0f5"),
    ];

    /// <summary>
    /// Charts are recoloured here and not in their data, so that what they export or print is always for white paper.
    /// </summary>
    public static string Css { get; } =
        $":root, map-canvas.on-paper {{ {Variables(colour => colour.Light)} }} @media screen {{ [data-theme=dark] {{ "
        + $"{Variables(colour => colour.Dark)} }} {string.Join(' ', All.SelectMany(ChartRules))} }}";

    private static string Variables(Func<(string? Variable, string Light, string Dark), string> shade) =>
        string.Join(
            ' ',
            All.Where(colour => colour.Variable is not null).Select(colour => $"--{colour.Variable}: {shade(colour)};")
        );

    private static IEnumerable<string> ChartRules((string? Variable, string Light, string Dark) colour)
    {
        var light = ColorTranslator.FromHtml(colour.Light);
        return ((string[])["fill", "stroke"]).Select(paint =>
            $"[data-theme=dark] .chart :is(.cartesianlayer, .infolayer) [style*='{paint}: "
            + $"rgb({light.R}, {light.G}, {light.B})'] {{ {paint}: {colour.Dark} !important; }}"
        );
    }
}
