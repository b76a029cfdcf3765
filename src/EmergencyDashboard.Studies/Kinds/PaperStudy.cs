using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Studies.Kinds;

internal sealed class PaperStudy() : StudyKind("paper", "Which of the paper's claims can be reproduced?")
{
    private static readonly string[] Scenarios =
    [
        PaperClaims.SixZones,
        PaperClaims.TwelveZones,
        PaperClaims.FieldConditions,
    ];

    private const string Departures =
        "Our variant departs from the published algorithm: it learns from rehearsals in imagined worlds, scores a "
        + "shortlist of options, does not discount, adds up rewards over many decisions, and averages its weights. "
        + "Rows that name neither use our variant.";

    public override bool UsesScenario => false;
    public override bool Trains => true;

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        Scenarios
            .SelectMany(name =>
            {
                var plain = new Arm("d3qn-per", true) { Scenario = name };
                return (Arm[])
                    [
                        PaperCase.NetworkOn(name),
                        PaperCase.NetworkOn(name) with
                        {
                            Assessment = false,
                        },
                        plain with
                        {
                            Policy = "myopic",
                        },
                        plain with
                        {
                            Policy = "dqn",
                        },
                        plain with
                        {
                            Policy = "q-learning",
                        },
                        plain with
                        {
                            Policy = "myopic",
                            SupplyTeams = 0,
                        },
                        plain with
                        {
                            AssessmentTeams = 5,
                        },
                        plain with
                        {
                            AssessmentTeams = 6,
                        },
                        .. Methods.LearnerNames.Select(method => plain with { Policy = method, IsAsPublished = true }),
                        .. StabilityStudy.Trainings(plain, settings),
                    ];
            })
            .Append(new Arm(PaperClaims.RoutePolicy, true) { Scenario = PaperClaims.SixZones });

    public override IEnumerable<Section> Report(StudyResults results) =>
        Scenarios
            .Select(name => new PaperCase(results, name))
            .Select(at =>
                Verdicts(
                    at.Scenario.Name,
                    _ => at,
                    "Figures A2 to A5 and Table 2 were published for six zones, the rest for twelve."
                )
            );

    /// <summary>Every claim that its case can measure, beside the published figure.</summary>
    /// <param name="note">Says which zones the figures are for.</param>
    public static Section Verdicts(string heading, Func<Claim, PaperCase> caseOf, string note)
    {
        (Claim Claim, Summary Measured)[] claims =
        [
            .. PaperClaims.All.SelectMany(
                claim => new[] { claim.Measure(caseOf(claim)) }.OfType<Summary>(),
                (claim, measured) => (claim, measured)
            ),
        ];

        // A published figure is one claim, though it may be measured first as published and then with our variant.
        var figures = claims.GroupBy(entry => (entry.Claim.Source, entry.Claim.Published)).ToArray();
        var again = figures.SelectMany(figure => figure.Skip(1)).ToArray();
        return Findings.Found(
            heading,
            [
                $"Of {figures.Length} claims: {Tally(figures.Select(figure => figure.First()))}.",
                again.Length == 0
                    ? null
                    : $"{again.Length} of them are judged on the algorithm as published, and measured again with "
                        + $"our variant, which gives {Tally(again)}.",
                "Reproduced means within 10% of the published figure, or under its limit.",
                "Same direction means a clear gain of another size.",
                note,
                Departures,
            ],
            [Gains(heading, [.. claims.Where(entry => entry.Claim.Form == ClaimForm.Gain)])],
            new Table(
                [
                    "Claim",
                    "In the paper",
                    "Published (their data)",
                    "Measured",
                    "95% interval from",
                    "to",
                    "Verdict",
                    "Why",
                ],
                [.. claims.Select(entry => Row(entry.Claim, entry.Measured, caseOf(entry.Claim)))]
            )
        ) with
        {
            ValuesAssessment = true,
        };
    }

    private static string Tally(IEnumerable<(Claim Claim, Summary Measured)> claims) =>
        List(
            claims
                .CountBy(entry => entry.Claim.Verdict(entry.Measured))
                .OrderByDescending(verdict => verdict.Value)
                .Select(verdict => $"{verdict.Value} {verdict.Key.ToLowerInvariant()}")
        );

    private static ChartSpec Gains(string heading, (Claim Claim, Summary Measured)[] gains) =>
        new(
            $"Published and measured gains: {heading}",
            "Percent or percentage points, with 95% intervals",
            "Claim",
            [
                new BarSeries(
                    "Published (Huang and Hou, 2026)",
                    Colours.Neutral,
                    [.. gains.Select((entry, row) => new Bar(row, entry.Claim.Published))]
                )
                {
                    IsHatched = true,
                },
                new BarSeries(
                    "Measured here",
                    Colours.Helped,
                    [.. gains.Select((entry, row) => Findings.BarOf(row, entry.Measured))]
                ),
            ]
        )
        {
            Rows = [.. gains.Select(entry => entry.Claim.Text)],
        };

    private static object[] Row(Claim claim, Summary measured, PaperCase at)
    {
        var verdict = claim.Verdict(measured);
        var decimals = PrintedDifference.Of(measured, claim.Published < 100 ? 2 : 0).Low.Decimals;
        return
        [
            claim.Text,
            claim.Source,
            new Figure(claim.Published, decimals),
            new Figure(measured.Mean, decimals),
            new Figure(measured.StdDev > 0 ? measured.CiLow : double.NaN, decimals),
            new Figure(measured.StdDev > 0 ? measured.CiHigh : double.NaN, decimals),
            verdict,
            verdict switch
            {
                Claim.Reproduced => "",
                Claim.Unclear => "These worlds are too few to tell.",
                _ => claim.Why(at),
            },
        ];
    }
}
