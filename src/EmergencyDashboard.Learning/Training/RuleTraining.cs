using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Training;

/// <summary>Runs a tuned rule's rounds, draws its curve and picks its result.</summary>
internal sealed class RuleTraining(TrainingWorlds worlds, Action<TrainingPoint>? report, Action<Checkpoint>? save)
{
    // Each validation is also a checkpoint.
    private const int FewestValidations = 20;

    /// <summary>The result is never worse on the validation worlds than the rule that it began with.</summary>
    public TrainedPolicy Run(Checkpoint start, CancellationToken stop)
    {
        var settings = start.Request.MethodSettings;
        var schedule = new CurveSchedule(settings.HeadStartRounds);
        var first = start is { RoundsTuned: > 0, Start: { } validated } ? validated : Validated(start.Latest);
        var reached = start with { Start = first, Best = start.Best ?? first };
        var validatedRounds = start.RoundsTuned;
        var tuner = new EvolutionStrategies(start.Request, worlds, start.RoundsTuned);
        foreach (var (round, model) in tuner.Rounds((IGatedModel)start.Latest.Model, stop))
        {
            var episode = Math.Min(settings.Episodes, round * TrainingSettings.EpisodesForEachRound);
            reached = reached with { Latest = first with { Model = model, Episode = episode }, RoundsTuned = round };
            if (!schedule.IsDue(round, Math.Max(FewestValidations, settings.Validations)))
                continue;
            reached = Validate(reached);
            validatedRounds = round;
        }

        if (reached.RoundsTuned > validatedRounds)
            reached = Validate(reached);
        var last = reached.Latest;
        var keepsLast = !settings.KeepsBest && last.Episode == settings.Episodes && last.Validation >= first.Validation;
        return keepsLast ? last : reached.Best ?? first;
    }

    private TrainedPolicy Validated(TrainedPolicy rule) =>
        rule with
        {
            Validation = worlds.Validate(rule.Policy).Rescued,
        };

    private Checkpoint Validate(Checkpoint reached)
    {
        var latest = Validated(reached.Latest);
        var point = new TrainingPoint(latest.Episode, FirstQValue: null, Loss: null, Exploration: 0, latest.Validation);
        reached = reached with
        {
            Latest = latest,
            Best = latest.Validation > reached.Best?.Validation ? latest : reached.Best,
            Points = reached.Points.Add(point),
        };
        report?.Invoke(point);
        save?.Invoke(reached);
        return reached;
    }
}
