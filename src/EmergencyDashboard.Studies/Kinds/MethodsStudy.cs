using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

internal sealed class MethodsStudy() : StudyKind("methods", "Which policy does best?")
{
    private const string Yardstick = "hindsight";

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
        var withIt = Ranked(true);
        var withoutIt = Ranked(false);
        var gaps = withIt
            .Concat(withoutIt)
            .Select(arm => results.Compare(arm, arm.Assessment ? withIt[0] : withoutIt[0]).Difference);
        string?[] sentences =
        [
            AllNegligible("no choice of policy", results.Summarise(withIt[0]).Mean, gaps),
            .. Leader(withIt),
            .. Leader(withoutIt),
            Versus(
                results.Terms,
                "the best with assessment",
                "the best without",
                results.Compare(withIt[0], withoutIt[0])
            ),
            "Hindsight is the best plan found knowing the truth, not a proven limit.",
        ];
        yield return Found(
            "Policies",
            sentences,
            [
                Chart($"{results.Terms.Count}, by policy", MeanCount(results.Terms), arm => results.Summarise(arm)),
                Chart(
                    $"Gain over {Quoted(results, "myopic")} (myopic), in the same worlds",
                    $"Gain in {results.Terms.Noun}, mean and 95% interval",
                    arm => AgainstMyopic(arm).Difference
                ),
            ],
            new Table(
                [
                    "Response",
                    "Policy",
                    results.Terms.Heading,
                    "Gain over myopic",
                    .. IntervalHeader,
                    "Share of hindsight, %",
                    "Completion, h",
                ],
                [.. WithAndWithout.SelectMany(_ => policies, (assessment, policy) => Row(new Arm(policy, assessment)))]
            )
        ) with
        {
            ValuesAssessment = true,
        };

        Arm[] Ranked(bool assessment) =>
            [
                .. policies
                    .Where(name => name != Yardstick)
                    .Select(name => new Arm(name, assessment))
                    .OrderByDescending(arm => results.Summarise(arm).Mean),
            ];

        string[] Leader(Arm[] ranked) =>
            [
                $"{Label(ranked[0].Assessment)}, {Quoted(results, ranked[0].Policy)} leads with "
                    + $"{results.Terms.Result(results.Summarise(ranked[0]).Mean, 1)}.",
                Versus(results.Terms, "it", Quoted(results, ranked[1].Policy), results.Compare(ranked[0], ranked[1])),
            ];

        PairedComparison AgainstMyopic(Arm arm) => results.Compare(arm, arm with { Policy = "myopic" });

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
                .. PrintedDifference.Of(AgainstMyopic(arm)).Cells,
                new Figure(
                    100 * results.Summarise(arm).Mean / results.Summarise(arm with { Policy = Yardstick }).Mean,
                    1
                ),
                new Figure(results.Summarise(arm, row => row.CompletionHours).Mean, 1),
            ];
    }
}
