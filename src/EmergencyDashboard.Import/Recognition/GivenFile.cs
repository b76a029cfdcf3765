using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Rasters;
using EmergencyDashboard.Import.RoadFiles;

namespace EmergencyDashboard.Import.Recognition;

/// <summary>A file that the user gave without saying what it is.</summary>
internal sealed record GivenFile(LargeFile File, FileGuess Guess)
{
    /// <summary>The user's correction of the guess.</summary>
    public FileRole? Chosen { get; init; }

    public string? Sheet { get; init; }

    // Copies of the record share these, and so what they have read.
    public RoadSource AsRoads { get; } = new(File);
    public PopulationSource AsPopulation { get; } = new(File);

    public static GivenFile Of(LargeFile file) => new(file, FileGuesser.Guess(file));
}
