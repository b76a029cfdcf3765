using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;

namespace EmergencyDashboard.Studies.Running;

/// <summary>What a study found.</summary>
internal sealed record StudyReport(string Title, string Source, IReadOnlyList<Section> Sections)
    : Report(Title, Source, Sections)
{
    /// <summary>A finding says that the paper rules flatter assessment.</summary>
    public bool HasBlindTeamsCaveat { get; init; }

    /// <summary>Null until every arm has met enough worlds for an interval.</summary>
    public static StudyReport? Of(StudyResults results)
    {
        if (results.Worlds < StudyKinds.Of(results.Settings).FewestWorlds)
            return null;
        var settings = results.Settings;
        var kind = StudyKinds.Of(results.Study);
        string?[] parts =
        [
            kind.UsesScenario ? results.Scenario.Caption : null,
            kind is { UsesScenario: true, UsesOwnRules: true } ? $"{EnumNames.Of(results.Scenario.Rules)} rules" : null,
            kind.UsesPolicy ? $"policy {Findings.Quoted(results, settings.Policy)}" : null,
            $"{Words.Number(results.Worlds)} paired worlds from seed {settings.Seed}",
            kind.Trains ? $"{settings.Trainings} trainings of {Words.Number(settings.Episodes)} episodes" : null,
            results.IsComplete ? null : "unfinished",
            $"Emergency Dashboard {results.Study.Version.Split('+')[0]}",
        ];
        var source = string.Join(" · ", parts.OfType<string>());
        var provenance = Provenance(results, kind);
        List<Section> sections = [.. kind.Report(results)];
        if (results.Scenario.HasGoods && settings.Preparedness is null)
            sections.Insert(1, ReliefFindings.AsItStands(results, kind.Baseline(settings, results.Scenario)));
        else if (kind.UsesScenario && !results.Scenario.HasGoods && results.Terms.IsRelief)
            sections.Insert(kind.LeadsWithItsAnswer ? 1 : 0, ReachSection(results));
        if (kind.ComparesPolicies && results.Study.SavedPolicy is not null)
            sections.Insert(0, PolicyFindings.AgainstTheRules(results));
        if (kind.UsesScenario)
            sections.Add(PolicyFindings.Descriptions(results));
        var isBlind = !kind.UsesScenario || results.Scenario.Rules == RuleSet.Paper;
        var caveat =
            $" {PaperRules.BlindTeamsCaveat} The assessment study gives the figure under the operational rules"
            + (kind.UsesScenario ? "." : ": run it on dingri-operational.");
        return new StudyReport(kind.Question, source, [.. sections.Select(Finish)])
        {
            HasBlindTeamsCaveat = isBlind && sections.Any(section => section.ValuesAssessment),
        };

        Section Finish(Section section) =>
            section with
            {
                Details = (section.Details + (isBlind && section.ValuesAssessment ? caveat : "")).Trim(),
                Charts =
                [
                    .. section.Charts.Select(chart => ChartCaption.Add(chart with { Source = source }, provenance)),
                ],
            };
    }

    private static string Provenance(StudyResults results, StudyKind kind)
    {
        string[] policies = [.. results.Arms.Select(arm => Findings.Quoted(results, arm.Policy)).Distinct()];
        var rules = kind.UsesOwnRules ? $", {EnumNames.Of(results.Scenario.Rules)} rules" : "";
        var trainings = kind.Trains
            ? $", {results.Settings.Trainings} trainings of {Words.Number(results.Settings.Episodes)} episodes"
            : "";
        return (kind.UsesScenario ? $"Scenario “{results.Scenario.Caption}”{rules}" : "The built-in Dingri scenarios")
            + $"; {(policies.Length == 1 ? "policy" : "policies")} {Words.List(policies)}; "
            + $"{Words.Number(results.Worlds)} paired simulated worlds from seed {results.Settings.Seed}{trainings}"
            + $"{(results.IsComplete ? "" : " (unfinished)")}; "
            + $"Emergency Dashboard {results.Study.Version.Split('+')[0]}.";
    }

    private static Section ReachSection(StudyResults results)
    {
        var arm = StudyKinds.Of(results.Settings).Baseline(results.Settings, results.Scenario);
        var reached = results.Summarise(arm, row => row.Reached ?? 0).Mean;
        var firstDay = results.Summarise(arm, row => row.ReachedBy24 ?? 0).Mean;

        var finding =
            reached > 0
                ? $"As the scenario stands, under {Findings.Quoted(results, arm.Policy)}, help reaches "
                    + $"{Words.People(reached)} on average, "
                    + $"{Words.Number(firstDay)} of them on the first day, "
                    + $"after a mean wait of {Words.Duration(results.MeanHoursToHelp(arm))}."
                : "As the scenario stands, help reaches nobody.";
        return new Section("People reached", finding, [])
        {
            Details = $"{PlainMeasure.DaysOfHelpExplanation} {Terms.ScoreExplanation}",
            IsBackground = true,
        };
    }
}
