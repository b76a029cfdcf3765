using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>The sentences, columns and charts that several kinds of study share.</summary>
internal static class Findings
{
    private const int MostZoneRows = 30;

    /// <summary>A share of the result that is too small for a plan to rest on.</summary>
    public const double Negligible = 0.005;

    public static readonly bool[] WithAndWithout = [true, false];

    public static readonly string[] IntervalHeader = ["95% interval from", "to"];

    public static readonly (double, double) CountLimits = (0, double.PositiveInfinity);

    public static readonly (double, double) PercentLimits = (0, 100);

    public static string MeanCount(Terms terms) => $"{terms.Count}, mean and 95% interval";

    public static string Quoted(StudyResults results, string policy) => $"“{results.Settings.TitleOf(policy)}”";

    /// <summary>Its whole interval is small.</summary>
    public static bool IsNegligible(Summary effect, double result) =>
        Math.Max(-effect.CiLow, effect.CiHigh) < Negligible * result;

    /// <summary>
    /// A section that leads with the first of these sentences. Null stands for one that does not apply.
    /// </summary>
    public static Section Found(
        string heading,
        string?[] sentences,
        IReadOnlyList<ChartSpec> charts,
        Table? table = null
    )
    {
        string[] said = [.. sentences.OfType<string>()];
        return new Section(heading, said[0], charts, table) { Details = string.Join(' ', said[1..]) };
    }

    public static string Label(bool assessment) => Capitalise(AssessmentLabel(assessment));

    public static string Colour(bool assessment) => Colours.Side(assessment ? 0 : 1);

    /// <summary>Such as "Search rescues 13.2 more people than Myopic (95% interval 10.1 to 16.3 more)."</summary>
    public static string Versus(
        Terms terms,
        string first,
        string second,
        PairedComparison result,
        PrintedDifference? printed = null
    )
    {
        if (result is { Worlds: > 1, FirstAhead: 0, SecondAhead: 0 })
            return $"There is no difference between {first} and {second} in any of the {Number(result.Worlds)} worlds.";

        printed ??= PrintedDifference.Of(result);
        var unit = $" {terms.Units}";
        var size = printed.Mean.Rounded;
        if (!result.IsClear)
            return $"There is no clear difference between {first} and {second}: "
                + $"the first minus the second is {printed.WithInterval(unit)}.";

        var (number, more) = (Number(Math.Abs(size), printed.Mean.Decimals), size > 0 ? "more" : "fewer");
        var amount = unit.StartsWith(" thousand", StringComparison.Ordinal)
            ? $"{number}{unit} {more}"
            : $"{number} {more}{unit}";

        // Its bounds are those of the number in the sentence, which has no sign.
        var (low, high) = size > 0 ? (printed.Low, printed.High) : (printed.High, printed.Low);
        return $"{Capitalise(first)} {terms.Verb} {amount} than {second} "
            + $"(95% interval {Number(Math.Abs(low.Rounded), low.Decimals)} to {Number(Math.Abs(high.Rounded), high.Decimals)} {more}).";
    }

    /// <summary>A sentence as the later part of another.</summary>
    public static string Clause(string sentence) => char.ToLowerInvariant(sentence[0]) + sentence[1..];

    /// <summary>An answer and the sentence that gives its size, as one.</summary>
    public static string Answer(string answer, string size) =>
        $"{answer}{(size.Contains(": ", StringComparison.Ordinal) ? ";" : ":")} {Clause(size)}";

    /// <summary>A share of need, in percent, that a table prints as 100.0.</summary>
    public static bool IsMetInFull(double percent) => new Figure(percent, 1).Rounded >= 100;

    public static Bar BarOf(int row, Summary summary) => new(row, summary.Mean, Margin: summary.Margin);

    public static LineSeries Curve(
        string name,
        string colour,
        IEnumerable<(double X, Summary Y)> points,
        bool isDashed = false
    )
    {
        var all = points.ToArray();
        return new LineSeries(name, colour, [.. all.Select(point => (point.X, point.Y.Mean))])
        {
            Margins = [.. all.Select(point => point.Y.Margin)],
            Style = isDashed ? LineStyle.Dashed : LineStyle.Solid,
        };
    }

    /// <summary>
    /// Of detailed arms. In a large scenario the chart holds the zones that the first arm serves worst;
    /// the table holds all.
    /// </summary>
    public static Section SatisfactionByZone(
        StudyResults results,
        IReadOnlyList<(string Name, string Colour, Arm Arm)> arms
    )
    {
        (Zone Zone, Summary[] ByArm)[] zones =
        [
            .. results
                .Scenario.Zones.Index()
                .Where(entry => entry.Item.NominalNeed > 0)
                .Select(entry =>
                    (
                        entry.Item,
                        arms.Select(arm =>
                                results.Summarise(arm.Arm, row => 100 * (row.Satisfaction?[entry.Index] ?? 0))
                            )
                            .ToArray()
                    )
                ),
        ];
        var shown =
            zones.Length > MostZoneRows ? [.. zones.OrderBy(zone => zone.ByArm[0].Mean).Take(MostZoneRows)] : zones;
        var worst = arms.Select(
            (arm, at) =>
                zones.OrderBy(zone => zone.ByArm[at].Mean).ToArray() is [var lowest, ..]
                && !IsMetInFull(lowest.ByArm[at].Mean)
                    ? $"{arm.Name}: {lowest.Zone.DisplayName} fares worst, with "
                        + $"{Number(lowest.ByArm[at].Mean, 1)}% of its need met."
                    : $"{arm.Name}: every zone has its need met."
        );
        var chart = new ChartSpec(
            "Satisfaction by zone",
            "Share of need met (%), mean and 95% interval",
            "Zone",
            [
                .. arms.Select(
                    (arm, at) =>
                        new BarSeries(
                            arm.Name,
                            arm.Colour,
                            [.. shown.Select((zone, row) => BarOf(row, zone.ByArm[at]))]
                        )
                        {
                            IsHatched = at == 1,
                        }
                ),
            ]
        )
        {
            Rows = [.. shown.Select(zone => zone.Zone.DisplayName)],
            Limits = PercentLimits,
            Shows =
                zones.Length > MostZoneRows
                    ? $"It holds the {MostZoneRows} zones that fare worst, of {Number(zones.Length)}."
                    : null,
        };
        return Found(
            "Satisfaction by zone",
            [.. worst],
            [chart],
            new Table(
                ["Zone", .. arms.Select(arm => $"{arm.Name}, %")],
                [
                    .. zones.Select(zone =>
                        (object[])[zone.Zone.DisplayName, .. zone.ByArm.Select(summary => new Figure(summary.Mean, 1))]
                    ),
                ]
            )
        );
    }
}
