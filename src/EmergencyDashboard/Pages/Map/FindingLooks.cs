using EmergencyDashboard.Reporting.Charts;

namespace EmergencyDashboard.Pages.Map;

/// <summary>How a study's marks are drawn, on its map and in its legend.</summary>
internal static class FindingLooks
{
    private static readonly string[] Dashes = ["none", "14 7", "2 6", "7 5", "14 5 2 5", "22 6"];

    // These are lighter in the dark theme.
    private static readonly Dictionary<string, string> Themed = new()
    {
        [Colours.Assessment] = "var(--assessment)",
        [Colours.Helped] = "var(--helped)",
        [Colours.Closed] = "var(--closed)",
        [Colours.SecondSide] = "var(--side-1)",
    };

    /// <summary>Colour is never the only sign: a mark has a number, or a dash that no other of its kind has.</summary>
    public static string StyleOf(MarkedMap map, int index)
    {
        var mark = map.Marks[index];
        var dash = mark is RoadMark { Rank: not null }
            ? 0
            : map.Marks.Take(index).Count(other => other.GetType() == mark.GetType());
        var colour = Themed.GetValueOrDefault(mark.Colour, mark.Colour);
        return FormattableString.Invariant(
            $"stroke: {colour}; stroke-width: {mark.Width:0.#}; stroke-dasharray: {Dashes[dash % Dashes.Length]}"
        );
    }
}
