using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Spreadsheets;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Preparedness;

namespace EmergencyDashboard.Studies.Running;

internal sealed record StudyFile(string Name, string Title, Func<StudyResults, StudyReport, byte[]> Write);

/// <summary>What a study leaves: the same files from the page and from the command.</summary>
internal static class StudyFiles
{
    public static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    // A workbook holds about a million rows, and is slow to write long before that.
    private const int MostWorkbookRows = 100_000;

    public static ImmutableArray<StudyFile> All { get; } =
    [
        new("report.html", "Report (HTML)", (_, report) => Encoding.UTF8.GetBytes(HtmlReport.Write(report))),
        new("study.xlsx", "Workbook (XLSX)", Book),
        new("results.csv", "Every mission (CSV)", (results, _) => CsvTable.Write(results.Tidy())),
        new("study.json", "Settings and scenario (JSON)", (results, _) => JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    formatVersion = results.Study.FormatVersion,
                    version = results.Study.Version,
                    settings = results.Settings,
                    scenario = ScenarioWriter.ToJson(results.Scenario),
                    savedPolicy = results.Study.SavedPolicy?.Copy(),
                },
                Json
            )),
    ];

    private static StudyFile Recommended { get; } =
        new("recommended.json", "Recommended scenario (JSON)", (results, _) =>
            Encoding.UTF8.GetBytes(ScenarioWriter.Write(Recommendation.Of(results)?.Scenario ?? results.Scenario))
        );

    public static ImmutableArray<StudyFile> For(StudySettings settings) =>
        settings.Preparedness is null ? All : All.Add(Recommended);

    /// <summary>Comes before new parts, so that a kill cannot leave them beside an earlier report.</summary>
    public static void DeleteFrom(string folder)
    {
        foreach (var file in All.Add(Recommended))
            OutputFile.Delete(Path.Combine(folder, file.Name));
    }

    private static byte[] Book(StudyResults results, StudyReport report)
    {
        var missions = results.Tidy().Take(MostWorkbookRows + 2).ToArray();
        return Workbook.Write([
            .. ReportSheets.Of(report),
            new(
                "Missions",
                missions.Length > MostWorkbookRows + 1
                    ?
                    [
                        ["There are too many missions for a workbook. They are all in results.csv."],
                    ]
                    : missions
            ),
            .. ReportSheets.OfCharts(report),
        ]);
    }
}
