using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Learners;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Training;

/// <summary>
/// The loop of Algorithm 1. All three methods go through it, so they have the same reward, information and budget.
/// </summary>
internal sealed class Trainer
{
    private const int CurvePoints = 120;
    private const int FirstStateWorlds = 256;

    private readonly TrainingRequest _request;
    private readonly TrainingSettings _settings;
    private readonly PreparedScenario _prepared;
    private readonly SeededRandom _random;
    private readonly ILearner _learner;
    private readonly CancellationToken _stop;
    private readonly List<double> _losses = [];
    private readonly double _unit;

    private Trainer(TrainingRequest request, ILearner learner, CancellationToken stop)
    {
        _request = request;
        _settings = request.Settings;
        _learner = learner;
        _stop = stop;
        _prepared = new PreparedScenario(request.Scenario, request.WithAssessment);
        _random = new SeededRandom(request.Seed);
        _unit = LearnedPolicy.Unit(_prepared.Region, IsShaped);
    }

    private bool IsShaped => _settings.ShapingWorlds > 0;

    /// <summary>
    /// Runs on the calling thread from start to end. When stopped, it returns the best policy so far.
    /// </summary>
    public static TrainedPolicy Train(
        TrainingRequest request,
        Action<TrainingPoint>? report = null,
        CancellationToken stop = default
    )
    {
        using ILearner learner =
            request.Method == Method.QLearning
                ? new TableLearner()
                : new DeepLearner(request.Method, request.Settings, new SeededRandom(~request.Seed));
        return new Trainer(request, learner, stop).Run(report);
    }

    private static bool IsDue(int episode, int episodes, int times) =>
        (long)episode * times / episodes > (long)(episode - 1) * times / episodes;

    /// <summary>Plays to the next decision that is the learner's. Repair crews follow the rule.</summary>
    private static bool RunToLesson(Mission mission)
    {
        while (mission.RunToDecision() && mission.Decision.Team.Kind == TeamKind.Repair)
            mission.Choose(RatePolicy.Best(mission.Decision));
        return mission.AwaitsChoice;
    }

    private TrainedPolicy Run(Action<TrainingPoint>? report)
    {
        var start = _prepared.Start(TrainingWorlds.ValidationSeed(0));
        if (!RunToLesson(start))
            throw new BadInputException(
                _request.Scenario.Name,
                "no team ever has a decision to make, so there is nothing to learn."
            );
        var firstState = FeatureEncoder.Observe(start.Decision);
        var baseline = IsShaped ? Rollouts.RuleValue(start.Decision, FirstStateWorlds) : 0;

        TrainedPolicy? best = null;
        for (var episode = 1; ; episode++)
        {
            var progress = (episode - 1.0) / _settings.Episodes;
            Play(progress);

            var isLast = episode == _settings.Episodes || _stop.IsCancellationRequested;
            var checkpoint =
                isLast || IsDue(episode, _settings.Episodes, _settings.Validations) ? Checkpoint(episode) : null;
            if (checkpoint is not null && (best is null || checkpoint.Validation > best.Validation))
                best = checkpoint;
            if (checkpoint is not null || IsDue(episode, _settings.Episodes, CurvePoints))
            {
                var firstValue = baseline + (_unit * _learner.Model.Values(firstState).Max());
                double? loss = _losses.Count > 0 ? _unit * Math.Sqrt(_losses.Average()) : null;
                report?.Invoke(
                    new TrainingPoint(
                        episode,
                        firstValue,
                        loss,
                        _settings.Exploration(progress),
                        checkpoint?.Validation
                    )
                );
                _losses.Clear();
            }

            if (isLast && checkpoint is not null)
                return _settings.KeepsBest || episode < _settings.Episodes ? best ?? checkpoint : checkpoint;
        }
    }

    private void Play(double progress)
    {
        var mission = _prepared.Start(TrainingWorlds.TrainingSeed(_random));
        var window = new ReturnWindow(_settings.ReturnSteps, _settings.Discount);
        var goesOn = RunToLesson(mission);
        while (goesOn && !_stop.IsCancellationRequested)
        {
            var seen = FeatureEncoder.Observe(mission.Decision);
            var explores = _random.NextDouble() < _settings.Exploration(progress);
            var row =
                explores ? Explore(seen)
                : progress < _settings.WarmStartShare ? Array.IndexOf(seen.Choices, RatePolicy.Best(mission.Decision))
                : _learner.Model.Values(seen).ArgMax();
            Learn(seen, explores);

            var gain = IsShaped ? ShapedReward(mission.Decision, seen.Choices[row]) : 0;
            var rescuedBefore = mission.Truth.Rescued;
            mission.Choose(seen.Choices[row]);
            goesOn = RunToLesson(mission);
            window.Add(seen, row, (IsShaped ? gain : mission.Truth.Rescued - rescuedBefore) / _unit);
            if (!goesOn)
                Learn(null, explores: false);
        }

        void Learn(Observation? next, bool explores)
        {
            foreach (var transition in window.Close(next, explores))
            {
                if (_learner.Learn(transition, progress) is { } loss)
                    _losses.Add(loss);
            }
        }
    }

    /// <summary>
    /// The expected change in a potential: the final count if the rule took over.
    /// The luck of the world cancels out of it.
    /// </summary>
    private double ShapedReward(Decision decision, int choice) =>
        choice == RatePolicy.Best(decision)
            ? 0
            : Rollouts.Advantage(decision, choice, _settings.ShapingWorlds, (long)(_random.NextBits() >> 2) & ~1L)
                - (_settings.DepartureCost * FeatureScales.Of(_prepared.Region).ZoneNeed);

    /// <summary>Most options are plainly poor, so a guided move takes the best rate of three drawn at random.</summary>
    private int Explore(Observation seen) =>
        Enumerable
            .Range(0, _random.NextDouble() < _settings.GuidedExploration ? 3 : 1)
            .Select(_ => _random.Next(seen.Count))
            .MaxBy(row => seen[row, OptionFeature.RelativeRate]);

    private TrainedPolicy Checkpoint(int episode)
    {
        var model = _learner.Model.Copy();
        return new TrainedPolicy(
            _request,
            model,
            episode,
            TrainingWorlds.Validate(_prepared, new LearnedPolicy(model, IsShaped), _settings.ValidationWorlds)
        );
    }
}
