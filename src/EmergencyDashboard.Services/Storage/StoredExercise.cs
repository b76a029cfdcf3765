namespace EmergencyDashboard.Services.Storage;

internal sealed class StoredExercise
{
    public required string Id { get; init; }
    public required string Name { get; set; }
    public required DateTime SavedUtc { get; set; }

    /// <summary>The text of an exercise file.</summary>
    public required string Text { get; set; }
}
