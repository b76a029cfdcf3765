using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>
/// The equity study with goods. Fairness changes the score itself, so only plain figures are compared.
/// </summary>
internal sealed class FairnessStudy(string name, string question) : StudyKind(name, question)
{
    private static readonly double[] Levels = [0, 0.25, 0.5, 0.75, 1];

    public override bool UsesPolicy => true;

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        Levels.Append(Own(scenario)).Distinct().Order().Select(level => At(settings, level));

    public override Arm Baseline(StudySettings settings, Scenario scenario) => At(settings, Own(scenario));

    public override IEnumerable<Section> Report(StudyResults results)
    {
        Arm[] arms = [.. Arms(results.Settings, results.Scenario)];
        var plain = new PlainMeasure(results);
        var nothing = results.Compare(arms[^1], arms[0], ReliefFindings.WithNothing);
        var days = results.Percentage(arms[^1], arms[0], of: arms[0], plain.Of);
        var (before, after) = (Number(nothing.Second.Mean, 1), Number(nothing.First.Mean, 1));
        var places = nothing.IsClear
            ? $"takes the places with nothing from {before} to {after}"
            : $"makes no clear difference to the places with nothing ({before} and {after})";
        string?[] sentences =
        [
            $"Raising fairness from 0 to 1 {places}, "
                + $"and changes the cover by {plain.Size(plain.Compare(arms[^1], arms[0]).Difference)}, "
                + $"or {PrintedDifference.Of(days).Mean}%.",
            ReliefFindings.Goods(results, arms[^1], arms[0]),
            "Person-days are plain here: those of all goods added up, with no weights. The score is left out, "
                + "since fairness changes how it is counted.",
            results.Settings.Policy is "search" or "hindsight"
                ? "At any fairness, search first brings something to every place that it can reach."
                : "This rule has no floor. Search first brings something to every place that it can reach, "
                    + "at any fairness.",
        ];
        var byGood = results.Scenario.Goods.Select(
            (good, at) =>
                Curve(
                    good.Name,
                    Colours.Good(at),
                    Points(arm => results.Compare(arm, arms[0], ReliefFindings.PersonDays(at)).Difference)
                )
        );
        yield return Found(
            "Fairness",
            sentences,
            [
                new ChartSpec(
                    "Places with nothing, by fairness",
                    "Fairness",
                    "Places, mean and 95% interval",
                    [
                        Curve(
                            "Places with nothing",
                            Colours.Closed,
                            Points(arm => results.Summarise(arm, ReliefFindings.WithNothing))
                        ),
                    ]
                )
                {
                    Limits = CountLimits,
                    YRange = (
                        0,
                        1.05 * Math.Max(1, arms.Max(arm => results.Summarise(arm, ReliefFindings.WithNothing).CiHigh))
                    ),
                },
                new ChartSpec("Person-days covered, against no fairness", "Fairness", plain.ChangeAxis, [.. byGood]),
            ],
            new Table(
                [
                    "Fairness",
                    "Person-days covered",
                    "Change from 0, %",
                    .. IntervalHeader,
                    .. ReliefFindings.Header(results.Scenario),
                    "Gini of cover",
                ],
                [
                    .. arms.Select(arm =>
                        (object[])
                            [
                                new Figure(arm.Fairness ?? 0, 2),
                                new Figure(results.Summarise(arm, plain.Of).Mean),
                                .. PrintedDifference.Of(results.Percentage(arm, arms[0], of: arms[0], plain.Of)).Cells,
                                .. ReliefFindings.Cells(results, arm),
                                new Figure(results.Summarise(arm, row => row.SatisfactionGini).Mean, 2),
                            ]
                    ),
                ]
            )
        );

        IEnumerable<(double, Summary)> Points(Func<Arm, Summary> value) =>
            arms.Select(arm => (arm.Fairness ?? 0, value(arm)));
    }

    private static double Own(Scenario scenario) => scenario.Fairness ?? Scenario.DefaultFairness;

    private static Arm At(StudySettings settings, double fairness) =>
        new(settings.Policy, true) { Fairness = fairness };
}
