using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>What a study says of its policies: what each is, and how one stands against the rules.</summary>
internal static class PolicyFindings
{
    public static readonly string[] Rules = ["rate", "myopic", Method.TunedRule.Name()];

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
                ? $"{Quoted(results, lines[0].Policy)} was trained in advance, and differently for the settings that this study tries."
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

        string Line(Arm arm)
        {
            if (arm.TrainingSeed is not null)
                return $"{Methods.Parse(arm.Policy).Summary()} It is trained afresh on this scenario, "
                    + $"{study.Settings.Trainings} times for {Words.Count(study.Settings.Episodes, "episode", "episodes")}.";

            // Another version's built-in policy may have been trained otherwise than today's.
            return study.Version == Study.ProductVersion || study.Settings.IsSaved(arm.Policy)
                ? study.SourceOf(arm.Policy).Describe(prepared[Setting(arm)])
                : study.SourceOf(arm.Policy).Description;
        }
    }

    /// <summary>The policy that the settings name, against each rule that the study ran, and search if it ran.</summary>
    public static Section AgainstTheRules(StudyResults results)
    {
        var name = Quoted(results, results.Settings.Policy);
        Arm[] own = [.. results.Arms.Where(arm => arm.Policy == results.Settings.Policy)];
        string[] rivals =
        [
            .. Rules
                .Append(PolicyNames.Default)
                .Intersect(results.Arms.Select(arm => arm.Policy))
                .Except([results.Settings.Policy]),
        ];
        var chart = new ChartSpec(
            $"Gain of {name}, in the same worlds",
            $"Gain in {results.Terms.Noun}, mean and 95% interval",
            "Against",
            [
                .. own.Select(arm => new BarSeries(
                    Label(arm.Assessment),
                    Colour(arm.Assessment),
                    [.. rivals.Select((rival, row) => BarOf(row, results.Compare(arm, Of(arm, rival)).Difference))]
                )
                {
                    IsHatched = !arm.Assessment,
                }),
            ]
        )
        {
            Rows = [.. rivals.Select(results.Settings.TitleOf)],
        };
        return Found(
            "Against the rules",
            [
                .. own.Select(arm => Sentence(arm, rivals[0])),
                results.Study.SourceOf(results.Settings.Policy).IsLearned
                    ? "It met none of these worlds in training."
                    : null,
            ],
            [chart],
            new Table(
                ["Response", "Against", "Gain", .. IntervalHeader],
                [
                    .. own.SelectMany(
                        _ => rivals,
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
            var versus = Versus(results.Terms, name, Quoted(results, rival), results.Compare(arm, Of(arm, rival)));
            return own.Length == 1
                ? versus
                : $"{Label(arm.Assessment)}, {char.ToLowerInvariant(versus[0])}{versus[1..]}";
        }
    }
}
