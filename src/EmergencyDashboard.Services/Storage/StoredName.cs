namespace EmergencyDashboard.Services.Storage;

/// <summary>The name that a user gave to the mission, training, study or class with this id.</summary>
internal sealed class StoredName
{
    public required string Id { get; init; }
    public required string Name { get; init; }
}
