using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>The methods study with goods: every policy, against the bound.</summary>
internal sealed class ReliefMethodsStudy(string name) : StudyKind(name, "Which policy does best?")
{
    private const string Rule = "rate";

    public override bool ComparesPolicies => true;

    protected override int WorldsWithGoods => 6;

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) => settings.Compared().Select(Of);

    public override Arm Baseline(StudySettings settings, Scenario scenario) => Of(Rule);

    public override IEnumerable<Section> Report(StudyResults results)
    {
        // Of two that tie, a rule is easier to explain than a learner.
        Arm[] arms =
        [
            .. results
                .Arms.OrderByDescending(arm => results.Summarise(arm).Mean)
                .ThenBy(arm => Methods.LearnerNames.Contains(arm.Policy)),
        ];
        Arm[] real = [.. arms.Where(arm => arm.Policy != PolicyNames.Hindsight)];
        var best = real[0];
        var plain = new PlainMeasure(results);
        var hindsight = Of(PolicyNames.Hindsight);
        var mostWithNothing = arms.Max(arm => results.Summarise(arm, ReliefFindings.WithNothing).CiHigh);
        var bounds = results.Values(Of(Rule), row => row.Bound ?? 0);
        string?[] sentences =
        [
            PolicyFindings.Leader(results, real),
            best.Policy == Rule ? null : plain.Parts(best, Of(Rule)),
            $"Policies are ranked by the score, and {Quoted(results, best.Policy)} reaches "
                + $"{Number(Share(best).Mean, 1)}% of the bound, a score that no response can beat.",
            "Search first brings something to every place that it can reach, which may cost it a little of the score.",
            "Hindsight is only a yardstick: in each world it keeps the best mission of search, the three rules "
                + "and a rule that is told the truth.",
            results.Summarise(best).Mean > results.Summarise(hindsight).Mean + Summary.Tie
                ? $"It does not try {Quoted(results, best.Policy)}, which beats it here."
                : null,
        ];
        yield return Found(
            "Policies",
            sentences,
            [
                plain.Gains(
                    $"Gain over {Quoted(results, Rule)}, in the same worlds",
                    "Policy",
                    arms.Where(arm => arm.Policy != Rule)
                        .Select(arm => (results.Settings.TitleOf(arm.Policy), plain.Compare(arm, Of(Rule)).Difference))
                ),
                Chart("Share of the bound, by policy", "Share of the bound (%)", Colours.Helped, Share) with
                {
                    Limits = PercentLimits,
                    Shows = "The bound is a weighted score that no response can beat in that world.",
                },
                Chart("Places with nothing, by policy", "Places", Colours.Closed, arm =>
                    results.Summarise(arm, ReliefFindings.WithNothing)
                ) with
                {
                    Limits = CountLimits,
                    XRange = (0, 1.05 * Math.Max(1, mostWithNothing)),
                },
            ],
            plain.Beside(
                new Table(
                    [
                        "Policy",
                        results.Terms.Heading,
                        "Share of the bound, %",
                        $"Gain over {Quoted(results, Rule)}",
                        .. IntervalHeader,
                        .. ReliefFindings.Header(results.Scenario),
                    ],
                    [
                        .. arms.Select(arm =>
                            (object[])
                                [
                                    results.Settings.TitleOf(arm.Policy),
                                    new Figure(results.Summarise(arm).Mean, 1),
                                    new Figure(Share(arm).Mean, 1),
                                    .. PrintedDifference.Of(results.Compare(arm, Of(Rule))).Cells,
                                    .. ReliefFindings.Cells(results, arm),
                                ]
                        ),
                    ]
                ),
                $"{plain.GainAxis} over {Quoted(results, Rule)}",
                arms.Select(arm => (arm, Of(Rule))),
                hidden: 1
            )
        );

        Summary Share(Arm arm) =>
            Summary.Of(
                results
                    .Values(arm, row => row.Rescued)
                    .Zip(bounds, (score, bound) => bound > 0 ? 100 * score / bound : 100)
            );

        ChartSpec Chart(string title, string measure, string colour, Func<Arm, Summary> value) =>
            new(
                title,
                $"{measure}, mean and 95% interval",
                "Policy",
                [new BarSeries(measure, colour, [.. arms.Select((arm, row) => BarOf(row, value(arm)))])]
            )
            {
                Rows = [.. arms.Select(arm => results.Settings.TitleOf(arm.Policy))],
            };
    }

    private static Arm Of(string policy) => new(policy, true) { IsBounded = policy == Rule };
}
