using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

internal sealed class SensitivityStudy() : StudyKind("sensitivity", "Which assumptions matter?")
{
    private const double Lower = 0.5;
    private const double Higher = 1.5;

    private static readonly double[] Factors = [0.1, 0.25, Lower, 0.75, 1, 1.25, Higher, 2];
    private static readonly double[] LogSpreads = [0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1];

    public override bool UsesPolicy => true;
    public override StudySettings Defaults => base.Defaults with { Runs = 200, Policy = "rate" };

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        [
            .. Assumptions
                .For(scenario)
                .SelectMany(
                    _ => new[] { Lower, Higher },
                    (assumption, factor) => Scaled(settings, assumption.Name, factor)
                ),
            .. WithAndWithout
                .Where(assessment => assessment || !scenario.HasGoods)
                .SelectMany(
                    _ => Factors,
                    (assessment, factor) =>
                        Scaled(settings, settings.Assumption, factor) with
                        {
                            Assessment = assessment,
                        }
                ),
            .. WithAndWithout
                .Where(_ => !scenario.HasGoods)
                .SelectMany(_ => LogSpreads, (assesses, spread) => ExtraTeam(settings, scenario, spread, assesses)),
        ];

    public override IEnumerable<Section> Report(StudyResults results) =>
        results.Scenario.HasGoods
            ? [Tornado(results), SweepWithGoods(results)]
            :
            [
                Tornado(results),
                Sweep(results) with
                {
                    ValuesAssessment = true,
                },
                BreakEven(results) with
                {
                    ValuesAssessment = true,
                },
            ];

    public override Arm Baseline(StudySettings settings, Scenario scenario) => Scaled(settings, settings.Assumption, 1);

    private static Arm Scaled(StudySettings settings, string assumption, double factor) =>
        new(settings.Policy, true) { Assumption = assumption, Value = factor };

    /// <summary>The scenario's supply teams and one more team, which either assesses or supplies.</summary>
    private static Arm ExtraTeam(StudySettings settings, Scenario scenario, double spread, bool assesses) =>
        Scaled(settings, Assumptions.LogSpread, spread) with
        {
            AssessmentTeams = assesses ? 1 : 0,
            SupplyTeams = Math.Max(1, scenario.TeamCount(TeamRole.Supply)) + (assesses ? 0 : 1),
        };

    private static Section Tornado(StudyResults results)
    {
        var asGiven = Scaled(results.Settings, results.Settings.Assumption, 1);
        var effects = Assumptions
            .For(results.Scenario)
            .Select(assumption => (assumption.Title, Low: Change(assumption, Lower), High: Change(assumption, Higher)))
            .OrderByDescending(effect =>
                Math.Max(Math.Abs(effect.Low.Difference.Mean), Math.Abs(effect.High.Difference.Mean))
            )
            .ToArray();
        var top = effects[0];
        var unit = $" {results.Terms.Units}";
        var unclear = effects
            .Where(effect => !effect.Low.IsClear && !effect.High.IsClear)
            .Select(effect => effect.Title.ToLowerInvariant())
            .ToArray();
        var changes = effects.SelectMany(effect => (Summary[])[effect.Low.Difference, effect.High.Difference]);
        string?[] sentences =
            unclear.Length == effects.Length
                ? ["No assumption makes a clear difference."]
                :
                [
                    AllNegligible("no assumption", results.Summarise(asGiven).Mean, changes),
                    top.Low.IsClear || top.High.IsClear
                        ? $"{top.Title} matters most."
                        : $"{top.Title} shows the largest change, though not a clear one.",
                    "Halving it changes the "
                        + $"{(results.Scenario.HasGoods ? "score" : results.Terms.Heading.ToLowerInvariant())} "
                        + $"by {PrintedDifference.Of(top.Low.Difference).WithInterval(unit)}, "
                        + $"and raising it by half by {PrintedDifference.Of(top.High.Difference).WithInterval(unit)}.",
                    unclear.Length > 0
                        ? $"There is no clear difference for {List(unclear, "or")}; an assumption that is zero "
                            + "or absent here cannot show one."
                        : null,
                ];
        var chart = new ChartSpec(
            "What each assumption changes",
            $"Change in {results.Terms.Noun}, mean and 95% interval",
            "Assumption",
            [
                new BarSeries(
                    "Halved",
                    Colours.Neutral,
                    [.. effects.Select((effect, row) => BarOf(row, effect.Low.Difference))]
                )
                {
                    IsHatched = true,
                },
                new BarSeries(
                    "Raised by half",
                    Colours.SecondSide,
                    [.. effects.Select((effect, row) => BarOf(row, effect.High.Difference))]
                ),
            ]
        )
        {
            Rows = [.. effects.Select(effect => effect.Title)],
        };
        return Found(
            "All assumptions",
            sentences,
            [chart],
            new Table(
                ["Assumption", "Change if halved", .. IntervalHeader, "Change if raised by half", .. IntervalHeader],
                [
                    .. effects.Select(effect =>
                        (object[])
                            [
                                effect.Title,
                                .. PrintedDifference.Of(effect.Low.Difference).Cells,
                                .. PrintedDifference.Of(effect.High.Difference).Cells,
                            ]
                    ),
                ]
            )
        );

        PairedComparison Change(Assumption assumption, double factor) =>
            results.Compare(Scaled(results.Settings, assumption.Name, factor), asGiven);
    }

    private static Section Sweep(StudyResults results)
    {
        var title = Assumptions.Named(results.Settings.Assumption).Title;
        var points = Factors
            .Select(factor => Scaled(results.Settings, results.Settings.Assumption, factor))
            .Select(arm =>
                (Factor: arm.Value.GetValueOrDefault(), Result: results.Compare(arm, arm with { Assessment = false }))
            )
            .ToArray();
        return Found(
            title,
            [
                .. new[] { points[0], points[^1] }.Select(point =>
                    $"At {Exact(point.Factor)} times the scenario's value: "
                    + $"{Versus(results.Terms, "assessing (DR1)", "not assessing (DR2)", point.Result)}"
                ),
            ],
            [
                new ChartSpec(
                    $"{results.Terms.Count} as {title.ToLowerInvariant()} changes",
                    $"{title}, times the scenario's value",
                    MeanCount(results.Terms),
                    [
                        .. WithAndWithout.Select(assessment =>
                            Curve(
                                Label(assessment),
                                Colour(assessment),
                                points.Select(point =>
                                    (point.Factor, assessment ? point.Result.First : point.Result.Second)
                                ),
                                isDashed: !assessment
                            )
                        ),
                    ]
                ),
            ],
            new Table(
                ["Factor", Label(true), Label(false), "With minus without", .. IntervalHeader],
                [
                    .. points.Select(point =>
                        (object[])
                            [
                                new Figure(point.Factor, 2),
                                new Figure(point.Result.First.Mean, 1),
                                new Figure(point.Result.Second.Mean, 1),
                                .. PrintedDifference.Of(point.Result).Cells,
                            ]
                    ),
                ]
            )
        );
    }

    private static Section SweepWithGoods(StudyResults results)
    {
        var (settings, scenario) = (results.Settings, results.Scenario);
        var title = Assumptions.Named(settings.Assumption).Title;
        var lines = scenario.Goods.Select(
            (good, at) =>
                Curve(
                    good.Name,
                    Colours.Good(at),
                    Factors.Select(factor => (factor, results.Summarise(At(factor), ReliefFindings.PercentCovered(at))))
                )
        );
        return Found(
            title,
            [
                Versus(
                    results.Terms,
                    $"twice the {title.ToLowerInvariant()}",
                    "the scenario as it stands",
                    results.Compare(At(2), At(1))
                ),
                ReliefFindings.Change(results, At(2), At(1)),
                settings.Assumption == Assumptions.Stock
                    ? "Stock is all that is there at the start, and all that arrives."
                    : null,
            ],
            [
                new ChartSpec(
                    $"Cover as {title.ToLowerInvariant()} changes",
                    $"{title}, times the scenario's value",
                    "Person-days covered (%), mean and 95% interval",
                    [.. lines]
                ),
            ],
            new Table(
                ["Factor", results.Terms.Heading, .. ReliefFindings.Header(scenario)],
                [
                    .. Factors.Select(factor =>
                        (object[])
                            [
                                new Figure(factor, 2),
                                new Figure(results.Summarise(At(factor)).Mean, 1),
                                .. ReliefFindings.Cells(results, At(factor)),
                            ]
                    ),
                ]
            )
        );

        Arm At(double factor) => Scaled(settings, settings.Assumption, factor);
    }

    private static Section BreakEven(StudyResults results)
    {
        var points = LogSpreads
            .Select(spread =>
                (
                    Spread: spread,
                    Result: results.Compare(
                        ExtraTeam(results.Settings, results.Scenario, spread, true),
                        ExtraTeam(results.Settings, results.Scenario, spread, false)
                    )
                )
            )
            .ToArray();
        return Found(
            "Assess or supply?",
            [
                .. BreakEvenVerdict.Of([.. points.Select(point => (point.Spread, point.Result.Difference))]),
                "The error is a log spread: at 0.2, two forecasts in three are within about 20%.",
                "The team would be the only one that assesses.",
            ],
            [
                new ChartSpec(
                    "One more team: assessing against supplying",
                    "Forecast error (log spread)",
                    $"Gain in {results.Terms.Noun} by assessing",
                    [
                        Curve(
                            "Mean and 95% interval",
                            Colours.Assessment,
                            points.Select(point => (point.Spread, point.Result.Difference))
                        ),
                    ]
                ),
            ],
            new Table(
                ["Forecast error", "It assesses", "It supplies", "Assessing minus supplying", .. IntervalHeader],
                [
                    .. points.Select(point =>
                        (object[])
                            [
                                new Figure(point.Spread, 2),
                                new Figure(point.Result.First.Mean, 1),
                                new Figure(point.Result.Second.Mean, 1),
                                .. PrintedDifference.Of(point.Result).Cells,
                            ]
                    ),
                ]
            )
        );
    }
}
