using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Torch;
using static TorchSharp.torch;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>
/// Our variant's update of a network. It adds the error of the rehearsed differences to the published loss, and acts
/// on a running mean of the weights. An instance belongs to one thread.
/// </summary>
internal sealed class VariantNetwork(QNetwork start, TrainingSettings settings, SeededRandom random) : IVariantValues
{
    private readonly TorchNetwork _online = new(start);
    private readonly QNetwork _averaged = new(start.Shape, [.. start.Weights]);
    private readonly ReplayMemory _memory = new(settings.ReplayCapacity);
    private IValueModel _target = start.Copy();
    private long _updates;

    public IValueModel Model => _averaged;

    public void Remember(Transition transition) => _memory.Add(transition);

    public double? Update(double progress)
    {
        if (_memory.Count < Math.Max(settings.BatchSize, settings.TransitionsBeforeLearning))
            return null;
        using var scope = NewDisposeScope();
        var samples = _memory.Draw(settings.BatchSize, random);
        var steps = Array.ConvertAll(samples, sample => sample.Transition);
        var batch = new Batch(steps);
        var (values, advantages) = _online.Forward(batch);
        var errors = Tensors.Column(Targets.Of(steps, _online.Managed, _target, settings)).Minus(values);
        var squares = errors.Squared();

        // The options that were rehearsed should differ as their rehearsals did.
        var misses = batch.RehearsedGains.Minus(advantages.index_select(0, batch.RehearsedRows));
        squares = squares.Plus(batch.Rehearsals.Mean(batch.Rehearsals.Centred(misses).Squared()));

        foreach (var (sample, square) in samples.Zip(squares.Numbers().ToArray()))
            _memory.SetShare(sample.Slot, Priorities.Share(square, settings.PriorityExponent));
        var importance = Priorities.ImportanceWeights(samples, settings.ImportanceExponent(progress));
        var loss = squares.mul(Tensors.Column(importance)).mean();
        _online.Descend(loss, settings.StepSize(progress), settings.WeightDecay);

        if (++_updates % settings.UpdatesPerTargetSync == 0)
            _target = _online.Managed.Copy();
        AverageWeights();
        return Targets.MeanSquaredError(steps, errors.Numbers().ToArray());
    }

    public void Dispose() => _online.Dispose();

    private void AverageWeights()
    {
        var share = 1f / Math.Min(settings.AveragedUpdates, 1 + (_updates / 4));
        var latest = _online.Managed.Weights;
        var averaged = _averaged.Weights;
        for (var at = 0; at < latest.Length; at++)
            averaged[at] = float.Lerp(averaged[at], latest[at], share);
    }
}
