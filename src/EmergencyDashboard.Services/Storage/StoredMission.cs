using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Storage;

/// <summary>A mission with its own copy of all that it needs.</summary>
[Index(nameof(SavedUtc))]
internal sealed class StoredMission
{
    public required string Id { get; init; }
    public int FormatVersion { get; set; }
    public DateTime SavedUtc { get; set; }
    public string Title { get; set; } = "";
    public string Summary { get; set; } = "";

    /// <summary>What tells it from others of its scenario. Version 0.3.0 kept a part of that in the summary.</summary>
    public string? Settings { get; set; }
    public string? ClassId { get; set; }
    public bool IsComparison { get; set; }
    public bool IsFinished { get; set; }

    /// <summary>Null until it has started.</summary>
    public double? Hour { get; set; }

    public double MinutesPerSecond { get; set; }

    /// <summary>The text of a scenario file.</summary>
    public string Scenario { get; set; } = "";

    /// <summary>JSON: the seed, the policies and every command that changes the outcome.</summary>
    public string Setup { get; set; } = "";

    public List<StoredLogSegment> Segments { get; } = [];
}

/// <summary>
/// The decisions and events since the last save, so that a long mission is not written again and again.
/// </summary>
[PrimaryKey(nameof(MissionId), nameof(Index))]
internal sealed class StoredLogSegment
{
    public required string MissionId { get; init; }
    public required int Index { get; init; }

    /// <summary>JSON, by side.</summary>
    public required string Sides { get; init; }
}
