using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Training;

/// <summary>Runs a tuned rule's rounds, draws its curve and picks its result.</summary>
internal sealed class RuleTraining(TrainingWorlds worlds, Action<TrainingPoint>? report, Action<Checkpoint>? save)
{
    // Each validation is also a checkpoint.
    private const int FewestValidations = 20;

    /// <summary>The curve begins with the rule as it was, and the result is never worse than that.</summary>
    public TrainedPolicy Run(Checkpoint start, CancellationToken stop)
    {
        var settings = start.Request.MethodSettings;
        var schedule = new CurveSchedule(settings.HeadStartRounds);
        var reached = start.Points.IsEmpty ? Validate(start) : start;
        var validatedRounds = start.RoundsTuned;
        var tuner = new EvolutionStrategies(start.Request, worlds, start.RoundsTuned);
        foreach (var (round, model) in tuner.Rounds((IGatedModel)start.Latest.Model, stop))
        {
            var episode = Math.Min(settings.Episodes, round * TrainingSettings.EpisodesForEachRound);
            reached = reached with
            {
                Latest = start.Latest with { Model = model, Episode = episode },
                RoundsTuned = round,
            };
            if (!schedule.IsDue(round, Math.Max(FewestValidations, settings.Validations)))
                continue;
            reached = Validate(reached);
            validatedRounds = round;
        }

        if (reached.RoundsTuned > validatedRounds)
            reached = Validate(reached);
        var last = reached.Latest;
        var isWhole = last.Episode == settings.Episodes;
        var keepsLast = !settings.KeepsBest && isWhole && last.Validation >= reached.Points[0].Validation;
        return keepsLast ? last : reached.Best ?? last;
    }

    private Checkpoint Validate(Checkpoint reached)
    {
        var latest = reached.Latest with { Validation = worlds.Validate(reached.Latest.Policy).Rescued };
        var point = new TrainingPoint(latest.Episode, FirstQValue: null, Loss: null, Exploration: 0, latest.Validation);
        reached = reached with
        {
            Latest = latest,
            Best = reached.Best?.Validation >= latest.Validation ? reached.Best : latest,
            Points = reached.Points.Add(point),
        };
        report?.Invoke(point);
        save?.Invoke(reached);
        return reached;
    }
}
