using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Recognition;

namespace EmergencyDashboard.Import;

/// <summary>Opens a scenario that was exported, as JSON or as a workbook.</summary>
internal static class WholeScenario
{
    public static Scenario Read(SourceFile file, ImportNotes notes) =>
        TryRead(file, notes)
        ?? throw new BadInputException(file.Name, "this is not a scenario that was exported as JSON or as a workbook.");

    /// <summary>Null if the file is none of the program's own. One of another kind is told where it belongs.</summary>
    public static Scenario? TryRead(SourceFile file, ImportNotes notes)
    {
        var scenario = OwnFiles.Guess(file) switch
        {
            { Objection: { } objection } => throw new BadInputException(file.Name, objection),
            { } => ScenarioFile.ParseNewDraft(file.Name, InputText.Decode(file.Name, file.Bytes)),
            null => ScenarioWorkbookReader.TryRead(file, notes),
        };
        notes.WarnOfZones(
            file.Name,
            scenario?.Zones.Where(scenario.DiffersFromSource) ?? [],
            "the need of these places is no longer what their population gives, so it is kept as a count"
        );
        return scenario;
    }
}
