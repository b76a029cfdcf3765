using EmergencyDashboard.Learning.Settings;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>Says what a trained policy is and how it was trained, from what its file holds.</summary>
internal static class PolicyDescription
{
    public static string Of(TrainedPolicy trained) =>
        trained.Request.Method == Method.TunedRule ? OfRule(trained) : OfLearner(trained);

    public static string OfFormatOne(SavedPolicy saved) =>
        $"Trained by version 0.2.0 or earlier on \"{saved.Scenario.Name}\", {AssessmentLabel(saved.WithAssessment)}.";

    private static string OfRule(TrainedPolicy trained)
    {
        var request = trained.Request;
        var wentOn = request.Settings.Origin != Origin.Nothing;
        if (trained.Episode == 0)
            return (wentOn ? "An earlier tuned rule" : "The most-per-hour rule, free to send less than a place needs")
                + $". Tuning it on {Ground(request)} found nothing better.";
        var missions = 2 * TrainingSettings.PairsInARound * TrainingSettings.RoundsIn(trained.Episode);
        return "The most-per-hour rule plus bonuses and penalties, with no network. "
            + $"Evolution strategies tuned them{(wentOn ? " further, from an earlier tuned rule," : "")} "
            + $"in {Number(missions)} missions on {Ground(request)}.{Kept(trained)}";
    }

    private static string OfLearner(TrainedPolicy trained)
    {
        var request = trained.Request;
        var settings = request.MethodSettings;
        var kind = request.Method == Method.QLearning ? "table of values" : "neural network";
        var algorithm = settings.Algorithm switch
        {
            Algorithm.Published => $"{request.Method.Title()} as published",
            Algorithm.Variant => $"our variant of {request.Method.Title()}",
        };
        if (trained.Episode == 0)
            return $"An earlier {kind}, unchanged: training it on {Ground(request)} found nothing better.";

        var beginning = (settings.Origin, settings.HeadStartRounds > 0) switch
        {
            (Origin.Nothing, false) => "",
            (Origin.TrainedPolicy, false) => " It went on from an earlier policy.",
            (Origin.TrainedPolicy, true) => " It began from an earlier policy, tuned further by evolution strategies, "
                + "and its choices come mostly from those two.",
            _ => " It began from a rule tuned by evolution strategies, and its choices come mostly from that tuning.",
        };
        var episodes = Count(trained.Episode, "episode", "episodes");
        return $"A {kind}, trained by {algorithm} for {episodes} on {Ground(request)}.{Kept(trained)}{beginning}";
    }

    private static string Kept(TrainedPolicy trained) =>
        trained.Episode < trained.Request.Settings.Episodes ? " That was the best point of its training." : "";

    private static string Ground(TrainingRequest request) =>
        request.Settings.GeneratedDistricts > 0
            ? Count(request.Settings.GeneratedDistricts, "invented district", "invented districts")
            : $"\"{request.Scenario.Name}\", {AssessmentLabel(request.WithAssessment)}";
}
