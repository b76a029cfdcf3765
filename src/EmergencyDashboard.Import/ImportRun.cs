using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Shaking;

namespace EmergencyDashboard.Import;

/// <summary>What the steps of one import share, and what they have found so far, which outlasts an error.</summary>
internal sealed class ImportRun(ImportFiles files, ImportOptions options, ImportNotes notes, ImportProgress progress)
{
    public ImportFiles Files => files;
    public ImportOptions Options => options;
    public ImportNotes Notes => notes;
    public ImportProgress Progress => progress;
    public List<string> Assumed { get; } = [];
    public ImportTables Tables { get; } = new(options, notes);

    /// <summary>Null without a file of roads.</summary>
    public RoadFilesImport? Roads { get; } =
        files.Roads is null
            ? null
            : new RoadFilesImport(
                files.Roads,
                files.Damage,
                options,
                notes,
                progress.Part(files.Population is null ? 0 : 0.2, 1)
            );

    /// <summary>Of damage that was laid on a scenario's own roads.</summary>
    public RoadFindings? LinkFindings { get; set; }

    /// <summary>The scenario as soon as it has its places.</summary>
    public Scenario? Begun { get; set; }

    public ImmutableArray<Zone> CutOff { get; set; } = [];

    public ImportProgress PopulationProgress => progress.Part(0, files.Roads is null ? 1 : 0.2);

    public ShakingSource? ReadShaking()
    {
        if (options.Quake is { } quake)
            return ShakingSource.Of(quake);
        return files.Shaking is null ? null : ShakingFile.Read(files.Shaking, progress.Part(0, 0.05), notes);
    }

    public void NeedCoordinates(IEnumerable<Zone> zones, string what)
    {
        string[] lacking = [.. zones.Where(zone => zone.Location is null).Select(zone => zone.DisplayName)];
        if (lacking.Length > 0)
            throw new BadInputException(
                files.MainName,
                $"{what} can be used only if every zone has coordinates, and these have none: "
                    + $"{ImportNotes.Named(lacking)}."
            );
    }
}
