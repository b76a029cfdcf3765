using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Learning.Policies;

namespace EmergencyDashboard.Learning.Training;

/// <summary>A checkpoint as text: the latest policy's file, the other models, and the curve so far.</summary>
internal static class CheckpointFile
{
    private const string Format = "emergency-dashboard-checkpoint";
    private const int FormatVersion = 2;

    public static string Write(Checkpoint checkpoint)
    {
        var stored = new Stored(
            Format,
            FormatVersion,
            PolicyFile.Write(checkpoint.Latest),
            Written(checkpoint.Best),
            Written(checkpoint.Start),
            checkpoint.Points,
            checkpoint.RoundsTuned
        );
        return JsonSerializer.Serialize(stored, PolicyFile.Options);
    }

    public static Checkpoint Parse(string source, string text)
    {
        try
        {
            var stored = JsonSerializer.Deserialize<Stored>(text, PolicyFile.Options);
            if (
                stored is not { Format: Format, FormatVersion: 1 or FormatVersion, RoundsTuned: >= 0 }
                || stored.Points.Exists(point => point is null)
            )
                throw Unreadable();
            var latest = Policy(stored.Latest);
            return new Checkpoint(latest, Other(stored.Best, latest.Request), stored.Points)
            {
                Start = Other(stored.Start, latest.Request),
                RoundsTuned = stored.RoundsTuned,
            };
        }
        catch (JsonException)
        {
            throw Unreadable();
        }

        TrainedPolicy Policy(string? file) => PolicyFile.Parse(source, file ?? "").Trained ?? throw Unreadable();

        // Format 1 held a whole policy file for each.
        TrainedPolicy? Other(JsonElement? written, TrainingRequest request) =>
            written switch
            {
                null => null,
                { ValueKind: JsonValueKind.String } file => Policy(file.GetString()),
                { } model => Read(model, request) ?? throw Unreadable(),
            };

        BadInputException Unreadable() =>
            new(source, "this checkpoint is damaged, or from a newer version. Delete it to begin the training again.");
    }

    private static JsonElement? Written(TrainedPolicy? policy)
    {
        if (policy is null)
            return null;
        var bytes = ModelBytes.Write(policy.Model);
        var stored = new StoredModel(policy.Episode, policy.Validation, ModelBytes.Checksum(bytes), bytes);
        return JsonSerializer.SerializeToElement(stored, PolicyFile.Options);
    }

    private static TrainedPolicy? Read(JsonElement written, TrainingRequest request) =>
        written.Deserialize<StoredModel>(PolicyFile.Options) is { } stored
        && stored.Sha256 == ModelBytes.Checksum(stored.Model)
        && ModelBytes.Read(request, stored.Model) is { } model
            ? new(request, model, stored.Episode, stored.Validation)
            : null;

    private sealed record Stored(
        string Format,
        int FormatVersion,
        string Latest,
        JsonElement? Best,
        JsonElement? Start,
        ImmutableList<TrainingPoint> Points,
        int RoundsTuned = 0
    );

    private sealed record StoredModel(int Episode, double Validation, string Sha256, byte[] Model);
}
