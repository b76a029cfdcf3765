using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Learning.Policies;

namespace EmergencyDashboard.Learning.Training;

/// <summary>A checkpoint as text: its policy files and the curve so far.</summary>
internal static class CheckpointFile
{
    private const string Format = "emergency-dashboard-checkpoint";
    private const int FormatVersion = 1;

    public static string Write(Checkpoint checkpoint)
    {
        var stored = new Stored(
            Format,
            FormatVersion,
            PolicyFile.Write(checkpoint.Latest),
            Text(checkpoint.Best),
            Text(checkpoint.Start),
            checkpoint.Points,
            checkpoint.RoundsTuned
        );
        return JsonSerializer.Serialize(stored, PolicyFile.Options);

        static string? Text(TrainedPolicy? policy) => policy is null ? null : PolicyFile.Write(policy);
    }

    public static Checkpoint Parse(string source, string text)
    {
        try
        {
            var stored = JsonSerializer.Deserialize<Stored>(text, PolicyFile.Options);
            if (
                stored is not { Format: Format, FormatVersion: FormatVersion, RoundsTuned: >= 0 }
                || stored.Points.Exists(point => point is null)
            )
                throw Unreadable();
            return new Checkpoint(Policy(stored.Latest), Optional(stored.Best), stored.Points)
            {
                Start = Optional(stored.Start),
                RoundsTuned = stored.RoundsTuned,
            };
        }
        catch (JsonException)
        {
            throw Unreadable();
        }

        TrainedPolicy? Optional(string? file) => file is null ? null : Policy(file);

        TrainedPolicy Policy(string file) => PolicyFile.Parse(source, file).Trained ?? throw Unreadable();

        BadInputException Unreadable() =>
            new(source, "this checkpoint is damaged, or from a newer version. Delete it to begin the training again.");
    }

    private sealed record Stored(
        string Format,
        int FormatVersion,
        string Latest,
        string? Best,
        string? Start,
        ImmutableList<TrainingPoint> Points,
        int RoundsTuned = 0
    );
}
