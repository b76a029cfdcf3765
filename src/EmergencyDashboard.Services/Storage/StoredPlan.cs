namespace EmergencyDashboard.Services.Storage;

/// <summary>A user's own plan, with its own copy of the mission that it is for.</summary>
internal sealed class StoredPlan
{
    public required string Id { get; init; }
    public required int FormatVersion { get; init; }
    public required string Name { get; set; }
    public required DateTime SavedUtc { get; set; }
    public required string ScenarioName { get; init; }

    /// <summary>The text of a scenario file.</summary>
    public required string Scenario { get; init; }

    /// <summary>JSON, as a stored mission has it.</summary>
    public required string Setup { get; init; }

    /// <summary>The text of the plan file that it began as.</summary>
    public required string Draft { get; init; }

    /// <summary>The text of a plan file.</summary>
    public required string Text { get; set; }
}
