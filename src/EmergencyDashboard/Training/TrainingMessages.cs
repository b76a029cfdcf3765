using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Json;
using EmergencyDashboard.Learning;

namespace EmergencyDashboard.Training;

/// <summary>A message of the hub's training stream.</summary>
/// <param name="Trainings">Those that are new or changed, each with only the points that this viewer has not had.</param>
internal sealed record TrainingUpdate(IReadOnlyList<TrainingView> Trainings, IReadOnlyList<string> Removed)
{
    public static TrainingUpdate Between(ImmutableList<TrainingView>? before, ImmutableList<TrainingView> now)
    {
        var sent = (before ?? []).ToDictionary(view => view.Id);
        return new TrainingUpdate(
            [.. now.Where(view => view != sent.GetValueOrDefault(view.Id)).Select(view => view with { Points = view.Points.RemoveRange(0, sent.GetValueOrDefault(view.Id)?.Points.Count ?? 0) })],
            [.. sent.Keys.Except(now.Select(view => view.Id))]);
    }
}

/// <summary>Reads a hub client's options for a training.</summary>
internal static class TrainingOptions
{
    public static TrainingRequest Parse(string json)
    {
        var input = new JsonInput("options", json);
        var request = input.Read(fields =>
        {
            var preset = fields.OptionalText("preset") is null ? null : fields.OneOf("preset", [.. TrainingSettings.Presets.Select(settings => settings.Preset)]);
            var episodes = (int?)fields.OptionalWhole("episodes", 1, TrainingSettings.MostEpisodes) ?? TrainingSettings.DefaultEpisodes;
            return new TrainingRequest(
                ScenarioCatalog.BuiltIn(fields.OptionalText("scenario") ?? ScenarioCatalog.DefaultName).Scenario,
                fields.OptionalFlag("assessment") ?? true,
                fields.OneOf("method", Methods.Names) is { } method ? Methods.Parse(method) : default,
                TrainingSettings.Named(preset ?? TrainingSettings.Tuned.Preset) with { Episodes = episodes },
                fields.OptionalWhole("seed", 0, World.LargestSeed) ?? 1);
        });
        input.Finish([]);
        return request;
    }
}
