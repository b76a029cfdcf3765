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
    public static double[] Scores(StudyResults results, Arm arm) =>
        [
            .. Trainings(arm, results.Settings)
                .Select(training => results.Values(training))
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
            var methods = Methods
                .Learners.Select(method =>
                    (Method: method, Scores: Scores(results, new Arm(method.Name(), assessment)))
                )
                .ToArray();
            var spreads = methods
                .Where(entry => entry.Scores.Length > 1)
                .Select(entry =>
                    (Title: entry.Method.Title(), Count: entry.Scores.Length, Spread: Spread.Of(entry.Scores))
                )
                .ToArray();
            var myopic = results.Summarise(new Arm("myopic", assessment)).Mean;
            var variations = spreads.Select(entry => $"{Percent(entry.Spread.Variation, 2)} for {entry.Title}");
            string?[] sentences =
                spreads.Length == 0
                    ? ["No method has two finished trainings yet."]
                    :
                    [
                        $"From one training to the next, the mean {results.Terms.Heading.ToLowerInvariant()} "
                            + $"varies by {List(variations)}.",
                        $"The worst training {results.Terms.Verb} "
                            + $"{Number(spreads.Min(entry => entry.Spread.Summary.Min), 1)}; "
                            + "myopic, which is not trained and so does not vary, "
                            + $"{results.Terms.Verb} {Number(myopic, 1)}.",
                    ];
            var chart = new ChartSpec(
                $"Trainings {AssessmentLabel(assessment)}",
                $"{results.Terms.Count}, mean over the worlds; one value for each training",
                "Method",
                [
                    .. methods.Select(
                        (entry, row) =>
                            new BoxSeries(
                                entry.Method.Title(),
                                Colours.Policy(entry.Method.Name()),
                                [.. methods.Select((_, other) => other == row ? entry.Scores : [])]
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
}
