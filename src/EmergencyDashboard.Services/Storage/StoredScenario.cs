namespace EmergencyDashboard.Services.Storage;

internal sealed class StoredScenario
{
    public required string Id { get; init; }
    public required string Name { get; set; }
    public required DateTime SavedUtc { get; set; }

    /// <summary>Goes up with each save, so that a save from an older copy can be refused.</summary>
    public required int Revision { get; set; }

    public required int Zones { get; set; }
    public required int Links { get; set; }

    /// <summary>It has errors or no roads, so it cannot be run yet.</summary>
    public required bool IsDraft { get; set; }

    public bool IsDeleted { get; set; }

    /// <summary>The text of a scenario file.</summary>
    public required string Text { get; set; }
}
