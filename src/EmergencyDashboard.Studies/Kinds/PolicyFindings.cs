using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>What a study says of its policies: what each is, and where a saved one stands.</summary>
internal static class PolicyFindings
{
    private const string Rule = "rate";

    private static readonly string[] Rivals = [Rule, "myopic", PolicyNames.Default];

    public static Section Descriptions(StudyResults results)
    {
        var study = results.Study;
        var prepared = results
            .Arms.Select(Setting)
            .Distinct()
            .ToDictionary(setting => setting, setting => Prepare(setting.Rules, setting.HasAssessors));
        (string Policy, string Line)[] lines =
        [
            .. results
                .Arms.DistinctBy(arm => (arm.Policy, Setting(arm)))
                .GroupBy(arm => arm.Policy)
                .SelectMany(arms => arms.Select(arm => (arm.Policy, Line(arm))).Distinct()),
        ];
        if (lines is [var (policy, only)])
            return new Section("The policy", $"{Quoted(results, policy)}: {only}", []) { IsProse = true };

        var isOne = lines.DistinctBy(line => line.Policy).Count() == 1;
        return new Section(
            isOne ? "The policy" : "What the policies are",
            isOne
                ? $"{Quoted(results, lines[0].Policy)} is trained in advance, apart for each setting that this study tries."
                : "A policy chooses each team's next job. All of these met the same worlds.",
            [],
            new Table(
                ["Policy", "What it is"],
                [.. lines.Select(line => (object[])[results.Settings.TitleOf(line.Policy), line.Line])]
            )
        )
        {
            IsProse = true,
        };

        (RuleSet Rules, bool HasAssessors) Setting(Arm arm) =>
            (EnumNames.Find<RuleSet>(arm.Rules) ?? study.Scenario.Rules, arm.Assessment && arm.AssessmentTeams != 0);

        PreparedScenario Prepare(RuleSet rules, bool withAssessment) =>
            new(study.Scenario with { Rules = rules }, withAssessment);

        // Another version's built-in policy may have been trained otherwise than today's.
        string Line(Arm arm) =>
            study.Version == Study.ProductVersion || study.Settings.IsSaved(arm.Policy)
                ? study.SourceOf(arm.Policy).Describe(prepared[Setting(arm)])
                : study.SourceOf(arm.Policy).Description;
    }

    /// <summary>Of a study that compares a saved policy with the built-in ones.</summary>
    public static Section SavedAgainstTheRules(StudyResults results)
    {
        var name = Quoted(results, results.Settings.Policy);
        Arm[] saved = [.. results.Arms.Where(arm => results.Settings.IsSaved(arm.Policy))];
        var chart = new ChartSpec(
            "Gain of your policy, in the same worlds",
            $"Gain in {results.Terms.Noun}, mean and 95% interval",
            "Against",
            [
                .. saved.Select(arm => new BarSeries(
                    Label(arm.Assessment),
                    Colour(arm.Assessment),
                    [.. Rivals.Select((rival, row) => BarOf(row, results.Compare(arm, Of(arm, rival)).Difference))]
                )
                {
                    IsHatched = !arm.Assessment,
                }),
            ]
        )
        {
            Rows = [.. Rivals.Select(results.Settings.TitleOf)],
        };
        return Found(
            "Your policy against the rules",
            [
                .. saved.Select(arm => Sentence(arm, Rule)),
                $"Your policy is {name}. It met none of these worlds in training.",
            ],
            [chart],
            new Table(
                ["Response", "Against", "Gain", .. IntervalHeader],
                [
                    .. saved.SelectMany(
                        _ => Rivals,
                        (arm, rival) =>
                            (object[])
                                [
                                    Label(arm.Assessment),
                                    results.Settings.TitleOf(rival),
                                    .. PrintedDifference.Of(results.Compare(arm, Of(arm, rival))).Cells,
                                ]
                    ),
                ]
            )
        );

        Arm Of(Arm arm, string rival) =>
            results.Arms.First(other => other.Policy == rival && other.Assessment == arm.Assessment);

        string Sentence(Arm arm, string rival)
        {
            var versus = Versus(results.Terms, "your policy", Quoted(results, rival), results.Compare(arm, Of(arm, rival)));
            return saved.Length == 1 ? versus : $"{Label(arm.Assessment)}, {char.ToLowerInvariant(versus[0])}{versus[1..]}";
        }
    }
}
