namespace EmergencyDashboard.Services.Storage;

/// <summary>A training that has ended with a policy.</summary>
internal sealed class StoredTraining
{
    public required string Id { get; init; }
    public required string Batch { get; init; }
    public required DateTime StartedUtc { get; init; }
    public required string ScenarioName { get; init; }
    public required string Method { get; init; }
    public required bool WithAssessment { get; init; }
    public required string Preset { get; init; }
    public required long Seed { get; init; }

    /// <summary>Null if version 0.3.0 or an earlier one began it.</summary>
    public string? Rules { get; init; }
    public bool IsFromShipped { get; init; }
    public required int Episodes { get; init; }
    public required double Myopic { get; init; }
    public double? Rate { get; init; }
    public required double Validation { get; init; }

    /// <summary>A JSON list of points, as the hub sends them.</summary>
    public required string Curve { get; init; }

    /// <summary>The text of a policy file.</summary>
    public required string Policy { get; init; }
}
