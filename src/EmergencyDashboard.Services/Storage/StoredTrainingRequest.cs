namespace EmergencyDashboard.Services.Storage;

/// <summary>A training that has no policy yet: it waits, runs or has failed.</summary>
internal sealed class StoredTrainingRequest
{
    public required string Id { get; init; }
    public required int FormatVersion { get; init; }
    public required string Batch { get; init; }
    public required DateTime StartedUtc { get; init; }
    public required string Method { get; init; }
    public required bool WithAssessment { get; init; }
    public required long Seed { get; init; }

    /// <summary>Null if version 0.3.0 or an earlier one began it.</summary>
    public string? Rules { get; init; }
    public bool IsFromShipped { get; init; }

    /// <summary>The text of a scenario file.</summary>
    public required string Scenario { get; init; }

    /// <summary>JSON, as a policy file has it.</summary>
    public required string Settings { get; init; }

    /// <summary>How often it has begun to run.</summary>
    public int Attempts { get; set; }

    public string? Failure { get; set; }

    /// <summary>The text of its latest checkpoint.</summary>
    public string? Checkpoint { get; set; }
}
