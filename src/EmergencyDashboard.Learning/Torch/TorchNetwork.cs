using EmergencyDashboard.Learning.Models;
using static TorchSharp.torch;

namespace EmergencyDashboard.Learning.Torch;

/// <summary>A <see cref="QNetwork"/> with gradients. An instance belongs to one thread.</summary>
internal sealed class TorchNetwork : IDisposable
{
    private readonly NetworkShape _shape;
    private readonly long[] _blockSizes;
    private readonly Adam _adam;

    public TorchNetwork(QNetwork start)
    {
        TorchLibrary.Load();
        // The count is kept for each thread, and more than one only slows a network this small.
        set_num_threads(1);
        _shape = start.Shape;
        _blockSizes = [.. Enum.GetValues<Block>().Select(_shape.Dimensions).Select(size => size.Rows * size.Columns)];
        _adam = new Adam(start.Weights);
        Managed = new QNetwork(_shape, [.. start.Weights]);
    }

    /// <summary>The same weights, kept up to date, for values that need no gradient.</summary>
    public QNetwork Managed { get; }

    /// <summary>
    /// Eq. 20: the Q-value of each transition's option, in its unit of value; and the advantages of all options.
    /// </summary>
    public (Tensor Values, Tensor Advantages) Forward(Batch batch)
    {
        var (stateValues, advantages) = Streams(batch);
        if (_shape.IsDueling)
            advantages = batch.Options.Centred(advantages);
        return (stateValues.Plus(advantages.index_select(0, batch.TakenRows).mul(batch.AdvantageScale)), advantages);
    }

    public void Descend(Tensor loss, double stepSize, double weightDecay)
    {
        _adam.Descend(loss, stepSize, weightDecay);
        _adam.Weights.Numbers().CopyTo(Managed.Weights);
    }

    public void Dispose() => _adam.Dispose();

    private (Tensor StateValues, Tensor Advantages) Streams(Batch batch)
    {
        var blocks = _adam.Weights.split(_blockSizes);

        // The state's part of the first layer is worked out once, and then spread to its options.
        var ofStates = batch.Options.Spread(Dense(batch.States, Block.StateIn, Block.FirstBias));
        var first = ofStates.addmm(batch.OptionFeatures, Part(Block.OptionIn)).relu_();
        var second = Dense(first, Block.Second, Block.SecondBias).relu_();
        var featureWeights = batch.States.narrow(1, 0, _shape.Features.GateCount).mm(Part(Block.Gates));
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
}
