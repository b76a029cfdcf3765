using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Torch;
using static TorchSharp.torch;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>The terms of one update, each in its transition's unit of value.</summary>
internal sealed record Update(Transition[] Steps, float[] Targets, float[] Errors, float[] Importance, float Loss);

/// <summary>
/// Algorithm 1 of Huang and Hou (2026), with its line and equation numbers. Without dueling, double targets and
/// priorities it is the DQN that they compare it with. An instance belongs to one thread.
/// </summary>
/// <param name="random">For drawing batches.</param>
internal sealed class PublishedD3qnPer(QNetwork start, TrainingSettings settings, SeededRandom random) : ILearner
{
    // Line 1: the online network, and the target network as its copy.
    private readonly TorchNetwork _online = new(start);
    private IValueModel _target = start.Copy();
    private long _updates;

    // Line 2.
    public ReplayMemory Memory { get; } = new(settings.ReplayCapacity);

    /// <summary>Line 22: the policy takes the option that this values most.</summary>
    public IValueModel Model => _online.Managed;

    /// <summary>Lines 4 to 20: one episode.</summary>
    public List<double> Play(Episode episode, CancellationToken stop)
    {
        List<double> errors = [];

        // Lines 4, 6 and 7: the state with the assessors' reports, and its feasible options.
        var mission = episode.Prepared.Start(episode.Seed);
        var seen = Observe(mission);

        // Line 5.
        while (seen is not null && !stop.IsCancellationRequested)
        {
            // Lines 8 and 9: a random option with chance ε, and otherwise the best.
            var row = episode.Explore(settings.Exploration(episode.Progress), Model.Values(seen).ArgMax(), seen.Count);

            // Lines 13 to 19: one update for each decision. It is made while the teams carry the order out, so the
            // newest transition can first be drawn one decision later than in the paper.
            if (Memory.Count >= Math.Max(settings.BatchSize, settings.TransitionsBeforeLearning))
            {
                var update = Learn(episode.Progress);
                errors.Add(Targets.MeanSquaredError(update.Steps, update.Errors));
            }

            // Lines 10 and 11: the reward and the next state.
            var reward = Reward.OfChoosing(mission, seen.Choices[row]);
            var next = Observe(mission);

            // Line 12: stored with the largest priority so far.
            Memory.Add(new Transition(seen, row, (float)reward, next, (float)settings.Discount));
            seen = next;
        }

        return errors;
    }

    /// <summary>Lines 13 to 19.</summary>
    public Update Learn(double progress)
    {
        using var scope = NewDisposeScope();

        // Line 13, Eq. 24: draw a batch by priority.
        var samples = Memory.Draw(settings.BatchSize, random);
        var steps = Array.ConvertAll(samples, sample => sample.Transition);

        // Line 15, Eq. 21: the targets.
        var targets = Targets.Of(steps, Model, _target, settings);

        // Line 16, Eqs. 20 and 22: the errors of the Q-values.
        var errors = Tensors.Column(targets).Minus(_online.Forward(new Batch(steps)).Values);
        var squares = errors.Squared();

        // Line 16, Eq. 23: the new priorities.
        foreach (var (sample, square) in samples.Zip(squares.Numbers().ToArray()))
            Memory.SetShare(sample.Slot, Priorities.Share(square, settings.PriorityExponent));

        // Line 17, Eq. 25: the importance weights.
        var importance = Priorities.ImportanceWeights(samples, settings.ImportanceExponent(progress));

        // Line 18, Eq. 26: one step down the weighted loss.
        var loss = squares.mul(Tensors.Column(importance)).mean();
        _online.Descend(loss, settings.StepSize(progress), settings.WeightDecay);

        // Line 19: the target network catches up.
        if (++_updates % settings.UpdatesPerTargetSync == 0)
            _target = Model.Copy();
        return new Update(steps, targets, errors.Numbers().ToArray(), importance, loss.Numbers()[0]);
    }

    public void Dispose() => _online.Dispose();

    /// <summary>Null once the mission has ended.</summary>
    private Observation? Observe(Mission mission)
    {
        if (!mission.RunToDecision())
            return null;
        mission.CheckLimits();
        return start.Shape.Features.ObserveAll(mission.Decision);
    }
}
