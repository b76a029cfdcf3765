using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

internal sealed class StabilityStudy() : StudyKind("stability", "How much do independent trainings vary?")
{
    public override bool Trains => true;
    public override StudySettings Defaults => base.Defaults with { Trainings = 5 };

    public static IEnumerable<Arm> Trainings(Arm arm, StudySettings settings) =>
        Enumerable.Range(1, settings.Trainings).Select(seed => arm with { TrainingSeed = seed });

    /// <summary>
    /// The mean rescued by each training that has ended. All meet the same worlds, so only the training varies.
    /// </summary>
    public static double[] Scores(StudyResults results, Arm arm, Func<MissionRow, double>? measure = null) =>
        [
            .. Trainings(arm, results.Settings)
                .Select(training => results.Values(training, measure))
                .Where(values => values.Length > 0)
                .Select(values => values.Average()),
        ];

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        WithAndWithout.SelectMany(assessment =>
            Methods
                .LearnerNames.SelectMany(method => Trainings(new Arm(method, assessment), settings))
                .Append(new Arm("myopic", assessment))
        );

    public override Arm Baseline(StudySettings settings, Scenario scenario) => new("myopic", true);

    public override IEnumerable<Section> Report(StudyResults results) =>
        WithAndWithout.Select(assessment =>
        {
            var plain = new PlainMeasure(results);
            var methods = Methods
                .Learners.Select(method =>
                    (
                        Method: method,
                        Scores: Scores(results, new Arm(method.Name(), assessment)),
                        Plain: Scores(results, new Arm(method.Name(), assessment), plain.Of)
                    )
                )
                .ToArray();
            var spreads = methods
                .Where(entry => entry.Scores.Length > 1)
                .Select(entry =>
                    (
                        Title: entry.Method.Title(),
                        Count: entry.Scores.Length,
                        Spread: Spread.Of(entry.Scores),
                        Plain: Spread.Of(entry.Plain)
                    )
                )
                .ToArray();
            var myopic = plain.Summarise(new Arm("myopic", assessment)).Mean;
            var variations = spreads.Select(entry => $"{Percent(entry.Plain.Variation, 2)} for {entry.Title}");
            string?[] sentences =
                spreads.Length == 0
                    ? ["No method has two finished trainings yet."]
                    :
                    [
                        .. spreads
                            .OrderByDescending(entry => entry.Plain.Summary.StdDev)
                            .Take(1)
                            .Select(most => Widest(plain, most.Title, most.Plain, most.Count)),
                        $"As a share of the mean, it varies by {List(variations)}.",
                        $"The worst training {plain.Terms.Verb} "
                            + $"{Number(spreads.Min(entry => entry.Plain.Summary.Min), plain.Decimals)}; "
                            + "myopic, which is not trained and so does not vary, "
                            + $"{plain.Terms.Verb} {Number(myopic, plain.Decimals)}.",
                    ];
            var chart = new ChartSpec(
                $"Trainings {AssessmentLabel(assessment)}",
                $"{plain.Terms.Count}, mean over the worlds; one value for each training",
                "Method",
                [
                    .. methods.Select(
                        (entry, row) =>
                            new BoxSeries(
                                entry.Method.Title(),
                                Colours.Policy(entry.Method.Name()),
                                [.. methods.Select((_, other) => other == row ? entry.Plain : [])]
                            )
                    ),
                ]
            )
            {
                Rows = [.. methods.Select(entry => entry.Method.Title())],
                SharesRows = true,
            };
            return Found(
                Label(assessment),
                sentences,
                [chart],
                new Table(
                    ["Method", "Trainings", "Mean", "SD", "CV, %", "Min", "Max", "IQR"],
                    [
                        .. spreads.Select(entry =>
                            new object[]
                            {
                                entry.Title,
                                new Figure(entry.Count),
                                new Figure(entry.Spread.Summary.Mean, 1),
                                new Figure(entry.Spread.Summary.StdDev, 1),
                                new Figure(100 * entry.Spread.Variation, 2),
                                new Figure(entry.Spread.Summary.Min, 1),
                                new Figure(entry.Spread.Summary.Max, 1),
                                new Figure(entry.Spread.InterquartileRange, 1),
                            }
                        ),
                    ]
                )
            );
        });

    private static string Widest(PlainMeasure plain, string method, Spread spread, int trainings)
    {
        if (spread.Summary.StdDev < Summary.Tie)
            return $"All {trainings} trainings of each method give the same result.";

        var (low, high) = spread.StdDevInterval(trainings);
        var decimals = PrintedDifference.DecimalsToShow(low, plain.Decimals);
        return $"{method} varies most from one training to the next, with a standard deviation of "
            + $"{Number(spread.Summary.StdDev, decimals)} {plain.Terms.Units} "
            + $"(95% interval {Number(low, decimals)} to {Number(high, decimals)}, from {trainings} trainings).";
    }
}
