using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

internal sealed class MethodsStudy() : StudyKind("methods", "Which policy does best?")
{
    private const string Yardstick = "hindsight";
    private const string Rule = "rate";

    public override bool ComparesPolicies => true;

    protected override StudyKind WithGoods => new ReliefMethodsStudy(Name);

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        WithAndWithout.SelectMany(_ => settings.Compared(), (assessment, policy) => new Arm(policy, assessment));

    public override IEnumerable<Section> Report(StudyResults results)
    {
        string[] policies =
        [
            .. results
                .Arms.Select(arm => arm.Policy)
                .Distinct()
                .OrderByDescending(name => results.Summarise(new Arm(name, true)).Mean),
        ];
        var plain = new PlainMeasure(results);
        var withIt = Ranked(true);
        var withoutIt = Ranked(false);
        var gaps = withIt
            .Concat(withoutIt)
            .Select(arm => plain.Compare(arm, arm.Assessment ? withIt[0] : withoutIt[0]).Difference);
        Arm[] rows = [.. WithAndWithout.SelectMany(_ => policies, (assessment, policy) => new Arm(policy, assessment))];
        string?[] sentences =
        [
            plain.AllNegligible("no choice of policy", withIt[0], gaps),
            Leader(withIt),
            Leader(withoutIt),
            plain.Versus("the best with assessment", "the best without", withIt[0], withoutIt[0]),
            "Hindsight is the best plan found knowing the truth, not a proven limit.",
        ];
        var table = new Table(
            [
                "Response",
                "Policy",
                results.Terms.Heading,
                "Gain over myopic",
                .. IntervalHeader,
                "Share of hindsight, %",
                "Completion, h",
                $"{plain.GainAxis} over {Quoted(results, Rule)}",
                "Its 95% interval from",
                "up to",
            ],
            [.. rows.Select(Row)]
        )
        {
            ShownColumns = plain.IsTheScore ? null : [0, 1, 8, 9, 10, 6, 7],
        };
        yield return Found(
            "Policies",
            sentences,
            [
                GainsOver(Rule),
                GainsOver("myopic"),
                Chart($"{plain.Terms.Count}, by policy", MeanCount(plain.Terms), plain.Summarise) with
                {
                    Limits = CountLimits,
                },
            ],
            table
        ) with
        {
            ValuesAssessment = true,
        };

        Arm[] Ranked(bool assessment) =>
            [
                .. policies
                    .Where(name => name != Yardstick)
                    .Select(name => new Arm(name, assessment))
                    .OrderByDescending(arm => results.Summarise(arm).Mean)
                    .ThenBy(arm => Methods.LearnerNames.Contains(arm.Policy)),
            ];

        string Leader(Arm[] ranked) =>
            $"{Label(ranked[0].Assessment)}, {Clause(PolicyFindings.Leader(results, ranked))}";

        PairedComparison Against(Arm arm, string rule) => plain.Compare(arm, arm with { Policy = rule });

        ChartSpec GainsOver(string rule) =>
            Chart($"Gain over {Quoted(results, rule)} ({rule}), in the same worlds", plain.GainAxis, arm =>
                Against(arm, rule).Difference
            );

        ChartSpec Chart(string title, string measure, Func<Arm, Summary> value) =>
            new(
                title,
                measure,
                "Policy",
                [
                    .. WithAndWithout.Select(assessment => new BarSeries(
                        Label(assessment),
                        Colour(assessment),
                        [.. policies.Select((policy, row) => BarOf(row, value(new Arm(policy, assessment))))]
                    )
                    {
                        IsHatched = !assessment,
                    }),
                ]
            )
            {
                Rows = [.. policies.Select(results.Settings.TitleOf)],
            };

        object[] Row(Arm arm) =>
            [
                Label(arm.Assessment),
                results.Settings.TitleOf(arm.Policy),
                new Figure(results.Summarise(arm).Mean, 1),
                .. PrintedDifference.Of(results.Compare(arm, arm with { Policy = "myopic" })).Cells,
                new Figure(
                    100 * results.Summarise(arm).Mean / results.Summarise(arm with { Policy = Yardstick }).Mean,
                    1
                ),
                new Figure(results.Summarise(arm, row => row.CompletionHours).Mean, 1),
                .. plain.Printed(Against(arm, Rule)).Cells,
            ];
    }
}
