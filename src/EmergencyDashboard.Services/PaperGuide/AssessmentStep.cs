using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>The response with assessment teams (DR1) beside the one without (DR2).</summary>
internal static class AssessmentStep
{
    /// <summary>Data, from Table 4 of Huang and Hou (2026).</summary>
    private static readonly (string Policy, bool Assessment, double Rescued, double Hours)[] Table4 =
    [
        ("d3qn-per", true, 6173.98, 64.69),
        ("dqn", true, 5500.01, 66.03),
        ("q-learning", true, 5290.14, 67.00),
        ("myopic", true, 4874.20, 64.09),
        ("d3qn-per", false, 5524.09, 67.49),
        ("dqn", false, 5300.14, 68.67),
        ("q-learning", false, 5199.14, 70.45),
        ("myopic", false, 4549.25, 72.60),
    ];

    /// <param name="name">Of one of the three Dingri scenarios under the paper rules.</param>
    public static GuideStep Run(string name)
    {
        var hasTable4 = name == PaperClaims.TwelveZones;
        var (with, without) = (ArmOf("d3qn-per", true), ArmOf("d3qn-per", false));
        var results = GuideRuns.Run(
            GuideRuns.PaperStudy(name),
            hasTable4 ? Table4.Select(row => ArmOf(row.Policy, row.Assessment)) : [with, without]
        );
        var (matches, inPaper) = name switch
        {
            PaperClaims.TwelveZones => ("Table 4 and Figure 9", "the paper has 11.8%"),
            PaperClaims.SixZones => ("Table 3 and Figure A5", "the paper has 11.3%"),
            _ => (
                "Table 4, but under harder conditions",
                "these conditions are our assumptions, and were not measured at Dingri"
            ),
        };
        var byZone = Findings.SatisfactionByZone(
            results,
            [
                .. new[] { with, without }.Select(arm =>
                    (Findings.Label(arm.Assessment), Findings.Colour(arm.Assessment), arm)
                ),
            ]
        );
        var gain = results.Percentage(with, without, without);
        var answer = byZone with
        {
            Heading = matches,
            Finding =
                $"DR1 rescues {Number(results.Summarise(with).Mean)} people and DR2 "
                + $"{Number(results.Summarise(without).Mean)}, so assessment adds {Number(gain.Mean, 2)}% "
                + $"(± {Number(gain.Margin, 2)}); {inPaper}.",
            Details =
                $"{Why(results.Scenario)} {byZone.Text} The figures are means of {GuideRuns.Worlds} worlds under our "
                + "variant of D3QN-PER, and the maps show the first of them.",
        };
        var settings =
            $"{results.Scenario.Name} · {GuideRuns.Worlds} paired worlds from seed {results.Settings.Seed} · "
            + "D3QN-PER, our variant";
        return GuideStep.Of("DR1 beside DR2", settings, hasTable4 ? [answer, Methods(results)] : [answer]) with
        {
            Mission = GuideRuns.Finish(GuideRuns.Setup(results.Scenario, GuideRuns.OurVariant).AsComparison()),
            Stored = [StoredNote.Policies(name)],
        };
    }

    private static Arm ArmOf(string policy, bool assessment) =>
        new(policy, assessment) { IsDetailed = policy == "d3qn-per" };

    private static string Why(Scenario scenario) =>
        scenario.Demand.Distribution == NeedDistribution.Normal
            ? $"The paper's forecasts are off by about {People(scenario.Demand.Sigma)} a zone, so assessors have little to find."
            : $"Here forecasts are poor and stock is short. {PaperRules.BlindTeamsCaveat}";

    private static Section Methods(StudyResults results)
    {
        double[] rescued = [.. Table4.Select(row => results.Summarise(ArmOf(row.Policy, row.Assessment)).Mean)];
        return new Section(
            "Table 4",
            $"Here all eight rows lie between {Number(rescued.Min())} and {Number(rescued.Max())} people. "
                + "The three learners are trained as our variant.",
            [],
            new Table(
                ["Response", "Method", "Rescued, Table 4", "Rescued, here", "Hours, Table 4", "Hours, here"],
                [
                    .. Table4.Select(
                        (row, at) =>
                            new object[]
                            {
                                row.Assessment ? "DR1" : "DR2",
                                row.Policy == "myopic" ? "Myopic" : PolicyCatalog.ShortTitle(row.Policy),
                                new Figure(row.Rescued),
                                new Figure(rescued[at]),
                                new Figure(row.Hours, 1),
                                new Figure(
                                    results
                                        .Summarise(ArmOf(row.Policy, row.Assessment), mission =>
                                            mission.CompletionHours
                                        )
                                        .Mean,
                                    1
                                ),
                            }
                    ),
                ]
            )
        );
    }
}
