using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Rasters;
using EmergencyDashboard.Import.Recognition;
using EmergencyDashboard.Import.RoadFiles;

namespace EmergencyDashboard.Import;

/// <summary>The files of one import, each in its role.</summary>
/// <param name="Zones">A table or layer of places. An exported scenario may stand here too.</param>
internal sealed record ImportFiles(SourceFile? Zones = null, SourceFile? Links = null)
{
    /// <summary>An exported scenario, which the other files are added to.</summary>
    public SourceFile? Scenario { get; init; }

    /// <summary>A second table or layer for the same zones.</summary>
    public SourceFile? Joined { get; init; }

    public RoadSource? Roads { get; init; }
    public LargeFile? Damage { get; init; }
    public PopulationSource? Population { get; init; }
    public LargeFile? Shaking { get; init; }

    /// <summary>Of the library's scenario that the files are added to, if that has places.</summary>
    public string? SavedName { get; init; }

    /// <summary>What a note is about when it is of no one file.</summary>
    public string MainName => SavedName ?? Scenario?.Name ?? Zones?.Name ?? Roads?.File.Name ?? "import";

    public static ImportFiles Of(FileRoles roles)
    {
        return new ImportFiles(Whole(FileRole.Places), Whole(FileRole.Links))
        {
            Scenario = Whole(FileRole.Scenario),
            Joined = Whole(FileRole.JoinedPlaces),
            Roads = roles[FileRole.Roads]?.AsRoads,
            Damage = roles[FileRole.Damage]?.File,
            Population = roles[FileRole.Population]?.AsPopulation,
            Shaking = roles[FileRole.Shaking]?.File,
        };

        SourceFile? Whole(FileRole role) => roles[role] is { } given ? given.File.ReadWhole(given.Sheet) : null;
    }
}
