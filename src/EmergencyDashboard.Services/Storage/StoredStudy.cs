using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Storage;

/// <summary>A study with its own copy of all that it needs. The text columns hold JSON.</summary>
internal sealed class StoredStudy
{
    public required string Id { get; init; }
    public required int FormatVersion { get; init; }
    public required DateTime StartedUtc { get; init; }
    public required string Version { get; init; }
    public required string ScenarioName { get; init; }
    public required string Scenario { get; init; }
    public required string Settings { get; init; }
    public required string Units { get; init; }
    public required int UnitCount { get; init; }

    /// <summary>Null unless it studies a saved policy.</summary>
    public string? SavedPolicy { get; init; }

    /// <summary>The user stopped it, so it does not go on by itself after a restart.</summary>
    public bool IsCancelled { get; set; }

    public List<StoredUnit> Results { get; } = [];
}

/// <summary>The key is what keeps a unit from being counted twice.</summary>
[PrimaryKey(nameof(StudyId), nameof(Index))]
internal sealed class StoredUnit
{
    public required string StudyId { get; init; }
    public required int Index { get; init; }
    public required string Rows { get; init; }
}
