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

    protected override StudyKind WithGoods => new FairnessStudy(Name, Question);

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        Weights.Select(weight => new Arm("search", true) { EquityWeight = weight });

    public override IEnumerable<Section> Report(StudyResults results)
    {
        Arm[] arms = [.. Arms(results.Settings, results.Scenario)];
        var plain = new PlainMeasure(results);
        var points = arms.Select(arm =>
                (
                    Weight: arm.EquityWeight ?? 0,
                    Arm: arm,
                    Rescued: results.Compare(arm, arms[0]),
                    Lowest: results.Compare(arm, arms[0], row => 100 * row.LowestSatisfaction)
                )
            )
            .ToArray();
        var fairest = points
            .Where(point => point.Lowest.Difference.IsClearlyPositive)
            .OrderByDescending(point => point.Lowest.First.Mean)
            .ToArray();
        string?[] sentences =
        [
            "No weight on fairness clearly lifts the worst-off zone, and "
                + Clause(plain.Versus($"a weight of {Exact(Weights[^1])}", "a weight of 0", arms[^1], arms[0])),
        ];
        if (IsMetInFull(points[0].Lowest.First.Mean))
            sentences = ["Every zone has its need met already, so there is nothing for fairness to mend."];
        else if (fairest is [var (weight, fair, _, lowest), ..])
            sentences =
            [
                $"Fairness lifts the worst-off zone from {Number(lowest.Second.Mean, 1)}% to "
                    + $"{Number(lowest.First.Mean, 1)}% of its need, and "
                    + Clause(plain.Versus($"its weight of {Exact(weight)}", "a weight of 0", fair, arms[0])),
                $"That is the largest clear lift: {PrintedDifference.Of(lowest).WithInterval(" percentage points")}.",
                plain.Parts(fair, arms[0]),
            ];
        var curve = Curve(
            "Search, by weight on fairness",
            Colours.Helped,
            points.Select(point => (point.Lowest.First.Mean, plain.Compare(point.Arm, arms[0]).Difference))
        );
        yield return Found(
            "Fairness",
            sentences,
            [
                new ChartSpec(
                    "The price of fairness",
                    "Need met in the worst-off zone (%), mean",
                    plain.ChangeAxis,
                    [curve with { Labels = [.. Weights.Select(Exact)] }]
                )
                {
                    Shows =
                        "Each point is labelled with its weight on fairness, and set against a weight of 0 in the same worlds.",
                },
            ],
            plain.Beside(
                new Table(
                    [
                        "Weight",
                        "Lowest satisfaction, %",
                        results.Terms.Heading,
                        "Change from a weight of 0",
                        .. IntervalHeader,
                    ],
                    [
                        .. points.Select(point =>
                            (object[])
                                [
                                    new Figure(point.Weight, 2),
                                    new Figure(point.Lowest.First.Mean, 1),
                                    new Figure(point.Rescued.First.Mean, 1),
                                    .. PrintedDifference.Of(point.Rescued).Cells,
                                ]
                        ),
                    ]
                ),
                plain.ChangeAxis,
                arms.Select(arm => (arm, arms[0])),
                hidden: 2
            )
        );
    }
}
