using EmergencyDashboard.Core;
using EmergencyDashboard.Files;
using EmergencyDashboard.Studies.Parts;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.Commands;

/// <summary>What <c>study</c> and <c>merge</c> both leave and print.</summary>
internal static class StudyOutput
{
    public static void Save(Terminal terminal, StudyParts parts, string folder)
    {
        var results = parts.Results;
        if (StudyReport.Of(results) is not { } report)
        {
            terminal.WriteLine("The study was stopped before it had any result. The same command goes on.");
            return;
        }

        foreach (var (name, _, write) in StudyFiles.For(results.Settings))
            OutputFile.Write(Path.Combine(folder, name), write(results, report));

        terminal.WriteLine($"{report.Title} ({report.Source})");
        foreach (var section in report.ReadingOrder)
        {
            terminal.WriteLine($"{section.Heading}: {section.Text}");
            // A shopping list is part of the answer.
            foreach (
                var row in results.Settings.Preparedness is not null && section == report.Sections[0]
                    ? section.Table?.Rows ?? []
                    : []
            )
                terminal.WriteLine($"  {row[0]} ({row[1]}): costs {row[2]}; without it {row[3]}% are covered");
            foreach (var row in section is { IsProse: true, Table: { } table } ? table.Rows : [])
                terminal.WriteLine($"  {string.Join(": ", row)}");
        }

        terminal.WriteLine(
            $"Saved {Words.List(StudyFiles.For(results.Settings).Select(file => file.Name))} in {folder}."
        );
        terminal.WriteLine($"The dashboard's Studies page opens its {PartsFile.WholeName}.");
    }
}
