using EmergencyDashboard.Learning.Settings;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>Says what a trained policy is and how it was trained, from what its file holds.</summary>
internal static class PolicyDescription
{
    public static string Of(TrainedPolicy trained)
    {
        var (_, _, method, settings, _) = trained.Request;
        var kind = method == Method.QLearning ? "A table of values" : "A neural network";
        var algorithm = settings.IsAsPublished ? $"{method.Title()} as published" : $"our variant of {method.Title()}";
        var episodes = Count(trained.Episode, "episode", "episodes");
        var training = $"{kind}, trained by {algorithm} for {episodes} on {Ground(trained.Request)}.";
        if (method != Method.QLearning && settings.HeadStartRounds > 0)
            return $"{training} It began from a rule tuned by evolution strategies, "
                + "and its choices come mostly from that tuning.";
        return training;
    }

    public static string OfFormatOne(SavedPolicy saved) =>
        $"Trained by version 0.2.0 or earlier on \"{saved.Scenario.Name}\", {AssessmentLabel(saved.WithAssessment)}.";

    private static string Ground(TrainingRequest request) =>
        request.Settings.GeneratedDistricts > 0
            ? Count(request.Settings.GeneratedDistricts, "invented district", "invented districts")
            : $"\"{request.Scenario.Name}\", {AssessmentLabel(request.WithAssessment)}";
}
