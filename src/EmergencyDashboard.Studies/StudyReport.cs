using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Charts;

namespace EmergencyDashboard.Studies;

/// <summary>A number in a table. Pages show its text, and workbooks keep its value.</summary>
internal sealed record Figure(double Value, int Decimals = 0, bool IsSigned = false)
{
    public override string ToString() =>
        double.IsFinite(Value)
            ? IsSigned
                ? Words.Signed(Value, Decimals)
                : Words.Number(Value, Decimals)
            : "–";
}

/// <param name="Rows">Each cell is text or a <see cref="Figure"/>.</param>
internal sealed record Table(IReadOnlyList<string> Header, IReadOnlyList<object[]> Rows)
{
    public bool IsNumeric(int column) => Rows.Count > 0 && Rows[0][column] is Figure;
}

/// <summary>The answer in a sentence, then its charts, then its table.</summary>
internal sealed record Section(string Heading, string Finding, IReadOnlyList<ChartSpec> Charts, Table? Table = null)
{
    /// <summary>The finding is someone's own text, and may run to paragraphs.</summary>
    public bool IsProse { get; init; }

    /// <summary>It gives a figure for what assessment is worth, under the scenario's own rules.</summary>
    public bool ValuesAssessment { get; init; }
}

/// <summary>What a study found, in a form that the page, the workbook and the HTML report all show.</summary>
internal sealed record StudyReport(string Title, string Source, IReadOnlyList<Section> Sections)
{
    /// <summary>A finding says that the paper rules flatter assessment.</summary>
    public bool HasBlindTeamsCaveat { get; init; }

    /// <summary>Null until every arm has met two worlds.</summary>
    public static StudyReport? Of(StudyResults results)
    {
        if (results.Worlds < 2)
            return null;
        var (settings, kind) = (results.Settings, results.Study.Kind);
        string?[] parts =
        [
            kind.UsesScenario ? results.Scenario.Caption : null,
            kind is { UsesScenario: true, UsesOwnRules: true } ? $"{EnumNames.Of(results.Scenario.Rules)} rules" : null,
            kind.UsesPolicy ? $"policy {settings.Policy}" : null,
            $"{Words.Number(results.Worlds)} paired worlds from seed {settings.Seed}",
            kind.Trains ? $"{settings.Trainings} trainings of {Words.Number(settings.Episodes)} episodes" : null,
            results.IsComplete ? null : "unfinished",
            $"Emergency Dashboard {results.Study.Version.Split('+')[0]}",
        ];
        var source = string.Join(" · ", parts.OfType<string>());
        Section[] sections =
        [
            .. results.Terms.IsRelief ? [ReachSection(results)] : Array.Empty<Section>(),
            .. kind.Report(results),
        ];
        var isBlind = !kind.UsesScenario || results.Scenario.Rules == RuleSet.Paper;
        var caveat =
            $" {Rules.BlindTeamsCaveat} The assessment study gives the figure under the operational rules"
            + (kind.UsesScenario ? "." : ": run it on dingri-operational.");
        return new StudyReport(kind.Question, source, [.. sections.Select(Finish)])
        {
            HasBlindTeamsCaveat = isBlind && sections.Any(section => section.ValuesAssessment),
        };

        Section Finish(Section section) =>
            section with
            {
                Finding = section.Finding + (isBlind && section.ValuesAssessment ? caveat : ""),
                Charts = [.. section.Charts.Select(chart => chart with { Source = source })],
            };
    }

    /// <summary>A study of relief leads with people and hours, since its comparisons are of a score.</summary>
    private static Section ReachSection(StudyResults results)
    {
        var arm = results.Study.Kind.Baseline(results.Settings, results.Scenario);
        var reached = results.Summarise(arm, row => row.Reached ?? 0).Mean;
        var firstDay = results.Summarise(arm, row => row.ReachedBy24 ?? 0).Mean;

        var finding =
            reached > 0
                ? $"As the scenario stands, under {arm.Policy}, help reaches {Words.People(reached)} on average, "
                    + $"{Words.Number(firstDay)} of them on the first day. They wait {Words.Duration(results.MeanHoursToHelp(arm))} on average."
                : "As the scenario stands, help reaches nobody.";
        return new Section("People reached", $"{finding} {Terms.ScoreExplanation}", []);
    }
}
