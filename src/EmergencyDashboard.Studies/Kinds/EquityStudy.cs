using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

internal sealed class EquityStudy() : StudyKind("equity", "What does fairness cost?")
{
    private static readonly double[] Weights = [0, 0.02, 0.05, 0.1, 0.25, 0.5, 1];

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        Weights.Select(weight => new Arm("search", true) { EquityWeight = weight });

    public override IEnumerable<Section> Report(StudyResults results)
    {
        Arm[] arms = [.. Arms(results.Settings, results.Scenario)];
        var points = arms.Select(arm =>
                (
                    Weight: arm.EquityWeight ?? 0,
                    Rescued: results.Compare(arm, arms[0]),
                    Lowest: results.Compare(arm, arms[0], row => 100 * row.LowestSatisfaction)
                )
            )
            .ToArray();
        var fairest = points.OrderByDescending(point => point.Lowest.First.Mean).First();
        var finding = fairest.Lowest.IsClear
            ? $"A weight of {Exact(fairest.Weight)} lifts the worst-off zone most, "
                + $"from {Number(fairest.Lowest.Second.Mean)}% to {Number(fairest.Lowest.First.Mean)}% of its need "
                + $"({Interval(fairest.Lowest.Difference)} points). "
                + $"{Versus(results.Terms, "it", "a weight of 0", fairest.Rescued)}"
            : "No weight on fairness makes a clear difference to the worst-off zone.";
        var curve = Curve(
            "Search, by weight on fairness",
            Colours.Helped,
            points.Select(point => (point.Lowest.First.Mean, point.Rescued.Difference))
        );
        yield return new Section(
            "Fairness",
            finding,
            [
                new ChartSpec(
                    "The price of fairness",
                    "Need met in the worst-off zone (%), mean",
                    $"Change in {results.Terms.Noun}, with 95% interval",
                    [curve with { Labels = [.. Weights.Select(Exact)] }]
                ),
            ],
            new Table(
                ["Weight", "Lowest satisfaction, %", results.Terms.Heading, .. DifferenceHeader],
                [
                    .. points.Select(point =>
                        (object[])
                            [
                                new Figure(point.Weight, 2),
                                new Figure(point.Lowest.First.Mean, 1),
                                new Figure(point.Rescued.First.Mean, 1),
                                .. DifferenceCells(point.Rescued.Difference),
                            ]
                    ),
                ]
            )
        );
    }
}
