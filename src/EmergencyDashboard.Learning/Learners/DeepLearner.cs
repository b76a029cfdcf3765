using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Torch;
using static TorchSharp.torch;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>
/// D3QN-PER: lines 12 to 19 of Algorithm 1 in Huang and Hou (2026), with their equation numbers. With dueling, double
/// targets and priorities switched off it is plain DQN. An instance belongs to one thread.
/// </summary>
internal sealed class DeepLearner : ILearner
{
    private const double LeastPriority = 0.01;

    private readonly TrainingSettings _settings;
    private readonly SeededRandom _random;
    private readonly ReplayMemory _memory;
    private readonly NetworkShape _shape;
    private readonly long[] _blockSizes;
    private readonly QNetwork _online;
    private readonly QNetwork _averaged;
    private readonly Adam _adam;
    private IValueModel _target;
    private long _updates;

    public DeepLearner(QNetwork start, TrainingSettings settings, SeededRandom random)
    {
        TorchLibrary.Load();
        // The count is kept for each thread, and more than one only slows a network this small.
        set_num_threads(1);
        _settings = settings;
        _random = random;
        _memory = new ReplayMemory(settings.ReplayCapacity);
        _shape = start.Shape;
        _blockSizes = [.. Enum.GetValues<Block>().Select(_shape.Dimensions).Select(size => size.Rows * size.Columns)];
        _online = new QNetwork(_shape, [.. start.Weights]);
        _averaged = new QNetwork(_shape, [.. start.Weights]);
        _target = start.Copy();
        _adam = new Adam(start.Weights);
    }

    public IValueModel Model => _averaged;

    /// <summary>Line 12: stored with the largest priority so far.</summary>
    public void Remember(Transition transition) => _memory.Add(transition);

    public double? Update(double progress)
    {
        if (_memory.Count < Math.Max(_settings.BatchSize, _settings.TransitionsBeforeLearning))
            return null;
        using var scope = NewDisposeScope();

        // Line 13, Eq. 24: draw a batch by priority.
        var samples = _memory.Draw(_settings.BatchSize, _random);
        Transition[] steps = [.. samples.Select(sample => sample.Transition)];
        var batch = new Batch(steps);

        // Line 15, Eq. 21: the targets.
        var targets = Tensors.Column([.. steps.Select(step => Target(step) / step.Seen.ValueUnit)]);

        // Eq. 20: the Q-values of the options that were taken.
        var (stateValues, advantages) = Streams(batch);
        if (_shape.IsDueling)
            advantages = batch.Options.Centred(advantages);
        var values = stateValues.Plus(advantages.index_select(0, batch.TakenRows).mul(batch.AdvantageScale));

        // Line 16, Eq. 22: the errors.
        var errors = targets.Minus(values);
        var squares = errors.Squared();

        // Ours, not the paper's: the options that were rehearsed should differ as their rehearsals did.
        if (!_settings.IsAsPublished)
        {
            var misses = batch.RehearsedGains.Minus(advantages.index_select(0, batch.RehearsedRows));
            squares = squares.Plus(batch.Rehearsals.Mean(batch.Rehearsals.Centred(misses).Squared()));
        }

        // Line 16, Eqs. 23 and 24: the new priorities.
        foreach (var (sample, square) in samples.Zip(squares.Numbers().ToArray()))
            _memory.SetShare(sample.Slot, Math.Pow(Math.Sqrt(square) + LeastPriority, _settings.PriorityExponent));

        // Line 17, Eq. 25: the importance weights.
        var importance = ImportanceWeights(samples, _settings.ImportanceExponent(progress));

        // Line 18, Eq. 26: one step down the weighted loss.
        var loss = squares.mul(Tensors.Column(importance)).mean();
        _adam.Descend(loss, _settings.StepSize(progress), _settings.WeightDecay);
        _adam.Weights.Numbers().CopyTo(_online.Weights);

        // Line 19: the target network catches up.
        if (++_updates % _settings.UpdatesPerTargetSync == 0)
            _target = _online.Copy();

        AverageWeights();
        return steps
            .Zip(errors.Numbers().ToArray(), (step, error) => Math.Pow(error * step.Seen.ValueUnit, 2))
            .Average();
    }

    public void Dispose() => _adam.Dispose();

    /// <summary>Eq. 25, scaled so that the batch's largest is 1.</summary>
    public static float[] ImportanceWeights(Sample[] samples, double exponent)
    {
        var rarest = samples.Min(sample => sample.Probability);
        return [.. samples.Select(sample => (float)Math.Pow(rarest / sample.Probability, exponent))];
    }

    /// <summary>Eq. 21: the online network picks the next option, and the target network values it.</summary>
    public static float DoubleTarget(Transition step, IValueModel online, IValueModel target) =>
        step.Next is null
            ? step.Reward
            : step.Reward + (step.Discount * target.Values(step.Next)[online.Values(step.Next).ArgMax()]);

    private float Target(Transition step) =>
        _settings.DoubleTargets ? DoubleTarget(step, _online, _target) : Targets.Plain(step, _target);

    /// <summary>A value for each transition, and an advantage for each of its options.</summary>
    private (Tensor StateValues, Tensor Advantages) Streams(Batch batch)
    {
        var blocks = _adam.Weights.split(_blockSizes);

        // The state's part of the first layer is worked out once, and then spread to its options.
        var ofStates = batch.Options.Spread(Dense(batch.States, Block.StateIn, Block.FirstBias));
        var first = ofStates.addmm(batch.OptionFeatures, Part(Block.OptionIn)).relu_();
        var second = Dense(first, Block.Second, Block.SecondBias).relu_();
        var featureWeights = batch.States.narrow(1, 0, Observation.GateCount).mm(Part(Block.Gates));
        var direct = batch.Options.Spread(featureWeights).mul(batch.OptionFeatures).sum(1, keepdim: true);
        var advantages = direct.addmm(second, Part(Block.Out));

        var values = Dense(batch.States, Block.StateOut, Block.OutBias);
        if (_shape.IsDueling)
            values = values.addmm(Dense(batch.States, Block.ValueIn, Block.ValueBias).relu_(), Part(Block.ValueOut));
        return (values, advantages);

        Tensor Part(Block block)
        {
            var (rows, columns) = _shape.Dimensions(block);
            return blocks[(int)block].view(rows, columns);
        }

        Tensor Dense(Tensor inputs, Block matrix, Block bias) => Part(bias).addmm(inputs, Part(matrix));
    }

    private void AverageWeights()
    {
        var share = 1f / Math.Min(_settings.AveragedUpdates, 1 + (_updates / 4));
        for (var at = 0; at < _online.Weights.Length; at++)
            _averaged.Weights[at] = float.Lerp(_averaged.Weights[at], _online.Weights[at], share);
    }
}
