using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>What one step of the paper's guide shows and exports. Its first section holds the answer.</summary>
internal sealed record GuideStep(string Title, string Source, IReadOnlyList<Section> Sections)
    : Report(Title, Source, Sections)
{
    /// <summary>A finished mission to show on the map.</summary>
    public LiveFrame? Mission { get; init; }

    /// <summary>The moment that the map opens at; null for the end.</summary>
    public double? OpensAtHour { get; init; }

    /// <summary>Which of its figures were worked out in advance, and how to make them again.</summary>
    public IReadOnlyList<StoredNote> Stored { get; init; } = [];

    /// <summary>As it is exported: a file, too, must say what was stored.</summary>
    public Report ForExport =>
        new(
            Title,
            Source,
            [.. Sections, .. Stored.Select(note => new Section("Stored result", $"{note.Text} {note.Command}", []))]
        );

    /// <param name="settings">Enough to run it again.</param>
    public static GuideStep Of(string title, string settings, params Section[] sections)
    {
        var source = $"{settings} · Emergency Dashboard {Study.ProductVersion.Split('+')[0]}";
        return new(
            title,
            source,
            [
                .. sections.Select(section =>
                    section with
                    {
                        Charts = [.. section.Charts.Select(chart => chart with { Source = source })],
                    }
                ),
            ]
        );
    }
}

internal sealed record StoredNote(string Text, string Command)
{
    public static StoredNote Policies(string scenario) =>
        new(
            "The missions ran on this server, under learned policies that come with this version. With assessment: "
                + $"{GuideRuns.OurVariant.Describe(new PreparedScenario(GuideRuns.Dingri(scenario)))} To train it again:",
            $"emergency-dashboard train {scenario} --method d3qn-per --out policy.json"
        );
}
