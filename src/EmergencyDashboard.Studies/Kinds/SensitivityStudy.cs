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
        var plain = new PlainMeasure(results);
        var effects = Assumptions
            .For(results.Scenario)
            .Select(assumption =>
                (assumption.Title, assumption.Name, Low: Change(assumption, Lower), High: Change(assumption, Higher))
            )
            .OrderByDescending(effect =>
                Math.Max(Math.Abs(effect.Low.Difference.Mean), Math.Abs(effect.High.Difference.Mean))
            )
            .ToArray();
        var top = effects[0];
        var sizes =
            $"halving it changes the result by {plain.Size(top.Low.Difference)}, "
            + $"and raising it by half by {plain.Size(top.High.Difference)}.";
        var unclear = effects
            .Where(effect => !effect.Low.IsClear && !effect.High.IsClear)
            .Select(effect => effect.Title.ToLowerInvariant())
            .ToArray();
        var changes = effects.SelectMany(effect => (Summary[])[effect.Low.Difference, effect.High.Difference]);
        string?[] sentences =
            unclear.Length == effects.Length
                ? [$"No assumption makes a clear difference, not even {top.Title.ToLowerInvariant()}: {sizes}"]
                :
                [
                    plain.AllNegligible("no assumption", asGiven, changes),
                    top.Low.IsClear || top.High.IsClear
                        ? $"{top.Title} matters most: {sizes}"
                        : $"{top.Title} shows the largest change, though not a clear one: {sizes}",
                    unclear.Length > 0
                        ? $"There is no clear difference for {List(unclear, "or")}; an assumption that is zero "
                            + "or absent here cannot show one."
                        : null,
                ];
        var chart = new ChartSpec(
            "What each assumption changes",
            plain.ChangeAxis,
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
            Shows = "Each is changed alone, and set against the scenario as it stands in the same worlds.",
        };
        string[] plainHeader =
        [
            "Person-days if halved",
            "Its 95% interval from",
            "up to",
            "Person-days if raised by half",
            "Its 95% interval from",
            "up to",
        ];
        var table = new Table(
            [
                "Assumption",
                "Change if halved",
                .. IntervalHeader,
                "Change if raised by half",
                .. IntervalHeader,
                .. plain.IsTheScore ? [] : plainHeader,
            ],
            [
                .. effects.Select(effect =>
                    (object[])
                        [
                            effect.Title,
                            .. InScore(effect.Name, Lower),
                            .. InScore(effect.Name, Higher),
                            .. new[] { effect.Low, effect.High }
                                .Where(_ => !plain.IsTheScore)
                                .SelectMany(change => plain.Printed(change.Difference).Cells),
                        ]
                ),
            ]
        )
        {
            ShownColumns = plain.IsTheScore ? null : [0, .. Enumerable.Range(7, plainHeader.Length)],
        };
        return Found("All assumptions", sentences, [chart], table);

        PairedComparison Change(Assumption assumption, double factor) =>
            plain.Compare(Scaled(results.Settings, assumption.Name, factor), asGiven);

        object[] InScore(string assumption, double factor) =>
            PrintedDifference
                .Of(results.Compare(Scaled(results.Settings, assumption, factor), asGiven).Difference)
                .Cells;
    }

    /// <summary>Null unless the difference has the same verdict at every level.</summary>
    private static string? Agreement(string title, Summary[] differences, string gain, string loss, string neither)
    {
        var verdict =
            differences.All(each => each.IsClearlyPositive) ? gain
            : differences.All(each => each.IsClearlyNegative) ? loss
            : differences.Any(each => each.IsClearlyPositive || each.IsClearlyNegative) ? null
            : neither;
        return verdict is null
            ? null
            : $"All levels of {title.ToLowerInvariant()} tried, from {Exact(Factors[0])} to {Exact(Factors[^1])} times the scenario's, agree: {verdict}.";
    }

    private static Section Sweep(StudyResults results)
    {
        var title = Assumptions.Named(results.Settings.Assumption).Title;
        var plain = new PlainMeasure(results);
        var points = Factors
            .Select(factor => Scaled(results.Settings, results.Settings.Assumption, factor))
            .Select(arm =>
                (
                    Factor: arm.Value.GetValueOrDefault(),
                    Result: results.Compare(arm, arm with { Assessment = false }),
                    Plain: plain.Compare(arm, arm with { Assessment = false })
                )
            )
            .ToArray();
        return Found(
            title,
            [
                Agreement(
                    title,
                    [.. points.Select(point => point.Plain.Difference)],
                    "assessing clearly helps",
                    "assessing clearly does harm",
                    "assessing makes no clear difference"
                )
                    ?? $"What assessing adds depends on {title.ToLowerInvariant()}: it clearly helps at "
                        + $"{points.Count(point => point.Plain.Difference.IsClearlyPositive)} of the {points.Length} levels tried.",
                .. new[] { points[0], points[^1] }.Select(point =>
                    $"At {Exact(point.Factor)} times the scenario's value, "
                    + Clause(plain.Versus("assessing (DR1)", "not assessing (DR2)", point.Plain))
                ),
            ],
            [
                new ChartSpec(
                    $"What assessment adds as {title.ToLowerInvariant()} changes",
                    $"{title}, times the scenario's value",
                    plain.GainAxis,
                    [
                        Curve(
                            "With minus without",
                            Colours.Assessment,
                            points.Select(point => (point.Factor, point.Plain.Difference))
                        ),
                    ]
                ),
                new ChartSpec(
                    $"{plain.Terms.Count} as {title.ToLowerInvariant()} changes",
                    $"{title}, times the scenario's value",
                    MeanCount(plain.Terms),
                    [
                        .. WithAndWithout.Select(assessment =>
                            Curve(
                                Label(assessment),
                                Colour(assessment),
                                points.Select(point =>
                                    (point.Factor, assessment ? point.Plain.First : point.Plain.Second)
                                ),
                                isDashed: !assessment
                            )
                        ),
                    ]
                )
                {
                    Limits = CountLimits,
                },
            ],
            plain.Beside(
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
                ),
                plain.GainAxis,
                points.Select(point => plain.Printed(point.Plain.Difference)),
                1,
                2
            )
        );
    }

    private static Section SweepWithGoods(StudyResults results)
    {
        var (settings, scenario) = (results.Settings, results.Scenario);
        var title = Assumptions.Named(settings.Assumption).Title;
        var plain = new PlainMeasure(results);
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
                Agreement(
                    title,
                    [
                        .. Factors
                            .Where(factor => factor != 1)
                            .Select(factor =>
                                plain.Compare(At(Math.Max(1, factor)), At(Math.Min(1, factor))).Difference
                            ),
                    ],
                    "more is clearly better",
                    "less is clearly better",
                    "it makes no clear difference"
                ),
                plain.Versus($"twice the {title.ToLowerInvariant()}", "the scenario as it stands", At(2), At(1)),
                ReliefFindings.Change(results, At(2), At(1)),
                plain.Versus($"half the {title.ToLowerInvariant()}", "the scenario as it stands", At(Lower), At(1)),
                settings.Assumption == Assumptions.Stock
                    ? "Stock is all that is there at the start, and all that arrives."
                    : null,
            ],
            [
                new ChartSpec(
                    $"What more or less {title.ToLowerInvariant()} changes",
                    $"{title}, times the scenario's value",
                    plain.ChangeAxis,
                    [
                        Curve(
                            plain.Terms.Heading,
                            Colours.Helped,
                            Factors.Select(factor => (factor, plain.Compare(At(factor), At(1)).Difference))
                        ),
                    ]
                )
                {
                    Shows = "Each level is set against the scenario as it stands, in the same worlds.",
                },
                new ChartSpec(
                    $"Cover as {title.ToLowerInvariant()} changes",
                    $"{title}, times the scenario's value",
                    "Person-days covered (%), mean and 95% interval",
                    [.. lines]
                )
                {
                    Limits = PercentLimits,
                },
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
        var plain = new PlainMeasure(results);
        var points = (
            from spread in LogSpreads
            let assesses = ExtraTeam(results.Settings, results.Scenario, spread, true)
            let supplies = ExtraTeam(results.Settings, results.Scenario, spread, false)
            select (
                Spread: spread,
                Result: results.Compare(assesses, supplies),
                Gain: plain.Compare(assesses, supplies).Difference
            )
        ).ToArray();
        return Found(
            "Assess or supply?",
            [
                .. BreakEvenVerdict.Of([.. points.Select(point => (point.Spread, point.Gain))]),
                $"Assessing in place of supplying changes the result by {plain.Size(points[0].Gain)} with no error, "
                    + $"and by {plain.Size(points[^1].Gain)} at an error of {Exact(points[^1].Spread)}.",
                "The error is a log spread: at 0.2, two forecasts in three are within about 20%.",
                "The team would be the only one that assesses.",
            ],
            [
                new ChartSpec(
                    "One more team: assessing against supplying",
                    "Forecast error (log spread)",
                    plain.GainAxis,
                    [
                        Curve(
                            "Mean and 95% interval",
                            Colours.Assessment,
                            points.Select(point => (point.Spread, point.Gain))
                        ),
                    ]
                )
                {
                    Shows = "Above zero, the further team is better used assessing.",
                },
            ],
            plain.Beside(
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
                ),
                $"{plain.GainAxis} by assessing",
                points.Select(point => plain.Printed(point.Gain)),
                1,
                2
            )
        );
    }
}
