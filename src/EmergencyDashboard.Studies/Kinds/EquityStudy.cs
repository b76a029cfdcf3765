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
        string?[] sentences = fairest.Lowest.IsClear
            ?
            [
                $"A weight of {Exact(fairest.Weight)} lifts the worst-off zone most, "
                    + $"from {Number(fairest.Lowest.Second.Mean, 1)}% to "
                    + $"{Number(fairest.Lowest.First.Mean, 1)}% of its need "
                    + $"({Interval(fairest.Lowest.Difference)} points).",
                Versus(results.Terms, "it", "a weight of 0", fairest.Rescued),
            ]
            : ["No weight on fairness makes a clear difference to the worst-off zone."];
        if (Math.Round(fairest.Lowest.Second.Mean) >= 100)
            sentences = ["Every zone has its need met already, so there is nothing for fairness to mend."];
        var curve = Curve(
            "Search, by weight on fairness",
            Colours.Helped,
            points.Select(point => (point.Lowest.First.Mean, point.Rescued.Difference))
        );
        yield return Found(
            "Fairness",
            sentences,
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
