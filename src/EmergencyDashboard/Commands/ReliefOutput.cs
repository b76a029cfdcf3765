using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Reporting.Spreadsheets;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Commands;

/// <summary>What <c>run</c> prints and saves of a mission with goods.</summary>
internal static class ReliefOutput
{
    private const string ReportFile = "report.html";

    /// <summary>Before the mission, which may take minutes.</summary>
    public static void CheckFolder(string folder, Scenario scenario)
    {
        if (!scenario.HasGoods)
            throw new BadInputException("--out", "only a mission with goods has a report. Use --json for this one.");
        OutputFile.CheckWritable(Path.Combine(folder, ReportFile));
    }

    public static void Save(string folder, ReliefProgress progress, Scenario scenario, string source, Ceiling? ceiling)
    {
        var report = ReliefReport.Of(progress, scenario.Name, source, ceiling?.Limits, AssumedTexts.Summary(scenario));
        OutputFile.Write(Path.Combine(folder, ReportFile), HtmlReport.Write(report));
        OutputFile.Write(Path.Combine(folder, "mission.xlsx"), ReliefWorkbook.Write(progress, report));
    }

    /// <param name="ceiling">Null if it was not asked for.</param>
    public static void Print(Terminal terminal, Mission mission, ReliefProgress progress, Ceiling? ceiling)
    {
        terminal.WriteLine(ReliefTexts.Summary(progress, ceiling?.Limits));
        foreach (var warning in ReliefTexts.Unmoved(progress))
            terminal.WriteLine(warning);

        foreach (
            var table in (Table[])
                [ReliefTables.Goods(progress), ReliefTables.Days(progress), ReliefTables.Places(progress)]
        )
            terminal.WriteTable([.. table.Header], table.Rows.Select(row => Array.ConvertAll(row, cell => $"{cell}")));

        if (!progress.Results.ZonesWithNothing.IsEmpty)
            terminal.WriteLine($"{ReliefTexts.WithNothing(progress)} {ReliefTexts.NothingExplained}");
        var unserved = mission.Region.Zones.Zip(UnservedReasons.Of(mission)).Where(pair => pair.Second is not null);
        foreach (var places in unserved.GroupBy(pair => pair.Second, pair => pair.First.DisplayName))
            terminal.WriteLine($"Unserved: {ReliefTexts.Some([.. places])}. {places.Key}");

        var score = mission.Truth.Rescued;
        var bound = ceiling is null ? "" : ReliefTexts.Bound(score, ceiling.Bound);
        terminal.WriteLine($"The score is {Number(score)} weighted person-days. {bound}".Trim());
    }
}
