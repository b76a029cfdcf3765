namespace EmergencyDashboard.Services.Storage;

/// <summary>One playing of an exercise by trainees. A token is null once its link has been revoked.</summary>
internal sealed class StoredClass
{
    public required string Id { get; init; }
    public required int FormatVersion { get; init; }
    public required DateTime StartedUtc { get; init; }
    public required string Name { get; init; }

    /// <summary>The text of an exercise file, with what the trainer has sent or brought forward.</summary>
    public required string Exercise { get; set; }

    public required string? JoinToken { get; set; }
    public required string? WatchToken { get; set; }
    public bool IsDebriefed { get; set; }
    public string? Comments { get; set; }

    public string? AgreedActions { get; set; }

    public List<StoredSeat> Seats { get; } = [];
}

internal sealed class StoredSeat
{
    public required string Id { get; init; }
    public required string ClassId { get; init; }
    public required DateTime JoinedUtc { get; init; }
    public required string Name { get; init; }
    public required string MissionId { get; init; }
    public required string? Token { get; set; }

    /// <summary>A JSON list of the numbers of the decisions that had a hint.</summary>
    public string Hints { get; set; } = "[]";

    /// <summary>JSON: the option that each hint advised, by decision. Version 0.3.0 did not keep it.</summary>
    public string? Advice { get; set; }

    /// <summary>JSON; null until it has been worked out.</summary>
    public string? Debrief { get; set; }
}
