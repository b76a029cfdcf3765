namespace EmergencyDashboard.Import.Recognition;

/// <summary>What an import uses a file for.</summary>
internal enum FileRole
{
    Scenario,
    Places,
    JoinedPlaces,
    Links,
    Roads,
    Damage,
    Shaking,
    Population,
    Unused,
}

/// <summary>What a file seems to be, by its content.</summary>
internal sealed record FileGuess(FileRole Role)
{
    /// <summary>Why the import cannot use it, and where it belongs if that is known.</summary>
    public string? Objection { get; init; }

    /// <summary>Lines that each have a status are damage where there are roads already, and else the roads.</summary>
    public bool MayBeRoads { get; init; }

    /// <summary>The sheets of a workbook, or the layers of a GIS file.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    public static FileGuess Refused(string objection) => new(FileRole.Unused) { Objection = objection };
}
