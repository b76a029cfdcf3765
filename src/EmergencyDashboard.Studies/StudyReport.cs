using EmergencyDashboard.Core;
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
}

/// <summary>What a study found, in a form that the page, the workbook and the HTML report all show.</summary>
internal sealed record StudyReport(string Title, string Source, IReadOnlyList<Section> Sections)
{
    /// <summary>Null until every arm has met two worlds.</summary>
    public static StudyReport? Of(StudyResults results)
    {
        if (results.Worlds < 2)
            return null;
        var (settings, kind) = (results.Settings, results.Study.Kind);
        string?[] parts =
        [
            kind.UsesScenario ? results.Scenario.Caption : null,
            kind.UsesPolicy ? $"policy {settings.Policy}" : null,
            $"{Words.Number(results.Worlds)} paired worlds from seed {settings.Seed}",
            kind.Trains ? $"{settings.Trainings} trainings of {Words.Number(settings.Episodes)} episodes" : null,
            results.IsComplete ? null : "unfinished",
            $"Emergency Dashboard {results.Study.Version.Split('+')[0]}",
        ];
        var source = string.Join(" · ", parts.OfType<string>());
        return new StudyReport(
            kind.Question,
            source,
            [
                .. kind.Report(results)
                    .Select(section =>
                        section with
                        {
                            Charts = [.. section.Charts.Select(chart => chart with { Source = source })],
                        }
                    ),
            ]
        );
    }
}
