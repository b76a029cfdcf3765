using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

internal sealed class RobustnessStudy()
    : StudyKind("robustness", "How do responses with and without assessment differ over many worlds?")
{
    private static readonly (string Name, string Unit, Func<MissionRow, double> Of)[] OtherMeasures =
    [
        ("Completion time", "h", row => row.CompletionHours),
        ("Blocked rate", "%", row => 100 * row.BlockedRate),
        ("Forecast error", "%", row => 100 * (row.ForecastError ?? 0)),
        ("Wasted material", "kg", row => row.WastedKg),
        ("Lowest satisfaction", "%", row => 100 * row.LowestSatisfaction),
    ];

    public override bool UsesPolicy => true;

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        WithAndWithout.Select(assessment => new Arm(settings.Policy, assessment) { IsDetailed = true });

    public override IEnumerable<Section> Report(StudyResults results)
    {
        Arm[] arms = [.. Arms(results.Settings, results.Scenario)];
        var plain = new PlainMeasure(results);
        var gain = plain.Compare(arms[0], arms[1]);
        var measures = MeasuresOf(results);
        var compared = measures
            .Select(measure => (measure.Name, measure.Unit, Result: results.Compare(arms[0], arms[1], measure.Of)))
            .ToArray();
        var others = compared[1..].Select(measure => Sentence(measure.Name, measure.Unit, measure.Result));
        string?[] sentences =
        [
            plain.Versus("the response with assessment (DR1)", "the one without (DR2)", arms[0], arms[1]),
            IsNegligible(gain.Difference, gain.Second.Mean)
                ? $"That is negligible: under {Percent(Negligible, 1)} of the result."
                : null,
            .. others,
        ];
        yield return Found(
            "With against without",
            sentences,
            [
                plain.Gains(
                    "What assessment adds, in the same worlds",
                    "Measure",
                    results
                        .Scenario.Goods.Select(
                            (good, at) =>
                                (good.Name, results.Compare(arms[0], arms[1], ReliefFindings.PersonDays(at)).Difference)
                        )
                        .Prepend((results.Scenario.HasGoods ? "All goods" : "With minus without", gain.Difference))
                ),
                .. measures[..4]
                    .Select(measure => new ChartSpec(
                        measure.Name,
                        $"{measure.Name} ({measure.Unit}), one value for each world",
                        "Response",
                        [
                            .. arms.Select(
                                (arm, row) =>
                                    new BoxSeries(
                                        Label(arm.Assessment),
                                        Colour(arm.Assessment),
                                        [
                                            .. arms.Select(
                                                (_, other) => other == row ? results.Values(arm, measure.Of) : []
                                            ),
                                        ]
                                    )
                            ),
                        ]
                    )
                    {
                        Rows = [.. arms.Select(arm => Label(arm.Assessment))],
                        SharesRows = true,
                    }),
            ],
            new Table(
                ["Measure", Label(true), Label(false), "With minus without", .. IntervalHeader],
                [
                    .. compared.Select(measure =>
                        (object[])
                            [
                                $"{measure.Name}, {measure.Unit}",
                                new Figure(measure.Result.First.Mean, 1),
                                new Figure(measure.Result.Second.Mean, 1),
                                .. PrintedDifference.Of(measure.Result).Cells,
                            ]
                    ),
                ]
            )
        ) with
        {
            ValuesAssessment = true,
        };
        yield return SatisfactionByZone(
            results,
            [.. arms.Select(arm => (Label(arm.Assessment), Colour(arm.Assessment), arm))]
        );
    }

    private static string Sentence(string measure, string unit, PairedComparison result)
    {
        var with = Amount(result.First.Mean);
        var without = Amount(result.Second.Mean);
        return !result.IsClear ? $"{measure} shows no clear difference."
            : with == without ? $"{measure} is {with} either way."
            : $"{measure} is {with} with assessment and {without} without.";

        string Amount(double mean) => $"{Number(mean, 1)}{(unit == "%" ? "" : " ")}{unit}";
    }

    private static (string Name, string Unit, Func<MissionRow, double> Of)[] MeasuresOf(StudyResults results)
    {
        var terms = results.Terms;
        if (results.Scenario.HasGoods)
            return
            [
                ("Score", terms.Units, row => row.Rescued / ReliefScore.Unit(results.Scenario)),
                ("The count of places with nothing", "places", ReliefFindings.WithNothing),
                ("The weight handed out", "t", ReliefFindings.Tonnes),
                .. results.Scenario.Goods.Select(
                    (good, at) => ($"Cover of {ReliefTexts.Name(good)}", "%", ReliefFindings.PercentCovered(at))
                ),
            ];

        (string, string, Func<MissionRow, double>)[] reach =
        [
            ("Reached", "people", row => row.Reached ?? 0),
            ("Mean wait", "h", row => row.MeanHoursToHelp ?? 0),
        ];
        return [(terms.Heading, terms.Units, row => row.Rescued), .. terms.IsRelief ? reach : [], .. OtherMeasures];
    }
}
