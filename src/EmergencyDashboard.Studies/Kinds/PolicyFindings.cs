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

    /// <summary>
    /// Which policy does best, and how it stands against the simple rule that is a planner's alternative. Policies are
    /// ranked by the score, since that is what they try to raise.
    /// </summary>
    /// <param name="ranked">From the highest mean, without hindsight.</param>
    public static string Leader(StudyResults results, Arm[] ranked)
    {
        var plain = new PlainMeasure(results);
        var best = ranked[0];
        var name = Quoted(results, best.Policy);
        Arm[] level = [.. ranked.Skip(1).Where(arm => !results.Compare(best, arm).IsClear)];
        var rival = ranked.Skip(1).FirstOrDefault(arm => arm.Policy == Rules[0]) ?? ranked[1];
        var versus = plain.Versus(level.Length == 0 ? "it" : name, Quoted(results, rival.Policy), best, rival);
        var others = level.Select(arm => Quoted(results, arm.Policy));
        var standing =
            level.Length == 0 ? $"{name} leads{(plain.IsTheScore ? "" : " on the score")}"
            : level.Length == ranked.Length - 1 ? "No policy is clearly best"
            : $"{Words.List(others.Prepend(name))} are too close to rank";
        return Answer(standing, versus);
    }

    /// <summary>The policy that the settings name, against each rule that the study ran, and search if it ran.</summary>
    public static Section AgainstTheRules(StudyResults results)
    {
        var name = Quoted(results, results.Settings.Policy);
        var plain = new PlainMeasure(results);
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
            plain.GainAxis,
            "Against",
            [
                .. own.Select(arm => new BarSeries(
                    Label(arm.Assessment),
                    Colour(arm.Assessment),
                    [.. rivals.Select((rival, row) => BarOf(row, plain.Compare(arm, Of(arm, rival)).Difference))]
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
                .. own.Take(1).SelectMany(_ => rivals.Skip(1), Sentence),
                plain.IsTheScore
                    ? null
                    : "By the score, which policies try to raise, "
                        + Clause(
                            Versus(
                                results.Terms,
                                name,
                                Quoted(results, rivals[0]),
                                results.Compare(own[0], Of(own[0], rivals[0]))
                            )
                        ),
                results.Study.SourceOf(results.Settings.Policy).IsLearned
                    ? "It met none of these worlds in training."
                    : null,
            ],
            [chart],
            plain.Beside(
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
                ),
                plain.GainAxis,
                own.SelectMany(_ => rivals, (arm, rival) => (arm, Of(arm, rival)))
            )
        );

        Arm Of(Arm arm, string rival) =>
            results.Arms.First(other => other.Policy == rival && other.Assessment == arm.Assessment);

        string Sentence(Arm arm, string rival)
        {
            var versus = plain.Versus(name, Quoted(results, rival), arm, Of(arm, rival));
            return own.Length == 1 ? versus : $"{Label(arm.Assessment)}, {Clause(versus)}";
        }
    }
}
