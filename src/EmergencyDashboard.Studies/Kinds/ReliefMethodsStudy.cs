using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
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
        Arm[] arms = [.. results.Arms.OrderByDescending(arm => results.Summarise(arm).Mean)];
        Arm[] real = [.. arms.Where(arm => arm.Policy != PolicyNames.Hindsight)];
        var lead = results.Compare(real[0], real[1]);
        var bounds = results.Values(Of(Rule), row => row.Bound ?? 0);
        string?[] sentences =
        [
            $"{Quoted(results, real[0].Policy)} {(lead.IsClear ? "leads" : "has the highest mean, though no clear lead")}, with "
                + $"{Number(Share(real[0]).Mean, 1)}% of the bound, a score that no response can beat.",
            Versus(results.Terms, "it", Quoted(results, real[1].Policy), lead),
            ReliefFindings.Change(results, real[0], real[1]),
            "Search first brings something to every place that it can reach, which may cost it a little of the score.",
            "Hindsight knows the truth, so it is only a yardstick.",
        ];
        yield return Found(
            "Policies",
            sentences,
            [
                Chart("Share of the bound, by policy", "Share of the bound (%)", Colours.Helped, Share),
                Chart("Places with nothing, by policy", "Places", Colours.Closed, arm =>
                    results.Summarise(arm, ReliefFindings.WithNothing)
                ),
            ],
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
