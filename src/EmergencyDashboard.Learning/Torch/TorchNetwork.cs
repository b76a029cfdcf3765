using System.Runtime.InteropServices;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using TorchSharp;
using static TorchSharp.torch;

namespace EmergencyDashboard.Learning.Torch;

/// <summary>
/// Every tensor call of the product: the network's gradients and Adam. An instance belongs to one thread.
/// TorchSharp wraps a number in a Scalar that may be finalized while native code still reads it, and its operators and
/// optimizers make such Scalars out of sight.
/// So this class uses no operator and no optimizer, and passes only Scalars that it keeps alive.
/// </summary>
internal sealed class TorchNetwork : IDisposable
{
    private const double MeanDecay = 0.9;
    private const double SquareDecay = 0.999;

    private static readonly Scalar One = 1.0;
    private static readonly Scalar MinusOne = -1.0;
    private static readonly Scalar Epsilon = 1e-8;
    private static readonly Scalar KeepMean = MeanDecay;
    private static readonly Scalar AddMean = 1 - MeanDecay;
    private static readonly Scalar KeepSquare = SquareDecay;
    private static readonly Scalar AddSquare = 1 - SquareDecay;

    private readonly NetworkShape _shape;
    private readonly long[] _blockSizes;
    private readonly Tensor _weights;
    private readonly Tensor _mean;
    private readonly Tensor _square;

    // Reused, since a batch's rows would otherwise land on the large object heap at every update.
    private readonly List<float> _rows = [];
    private readonly List<float> _shares = [];
    private readonly List<long> _owners = [];
    private int _steps;

    public TorchNetwork(NetworkShape shape, float[] weights)
    {
        // The count is kept for each thread, and more than one only slows a network this small.
        set_num_threads(1);
        _shape = shape;
        _blockSizes =
        [
            .. Enum.GetValues<Block>()
                .Select(block => (long)shape.RangeOf(block).GetOffsetAndLength(shape.Size).Length),
        ];
        _weights = Filled<float>(weights, ScalarType.Float32, weights.Length).requires_grad_();
        _mean = Filled<float>(new float[weights.Length], ScalarType.Float32, weights.Length);
        _square = Filled<float>(new float[weights.Length], ScalarType.Float32, weights.Length);
    }

    /// <summary>The Q-value of each sample's chosen option.</summary>
    public float[] Values(Sample[] batch)
    {
        using var scope = NewDisposeScope();
        return ToArray(Forward(batch));
    }

    /// <summary>One step on the weighted squared error (Eq. 26). Returns each sample's error before the step.</summary>
    public float[] Descend(Sample[] batch, float[] targets, double stepSize)
    {
        using var scope = NewDisposeScope();
        var errors = Forward(batch).add(Column(targets), MinusOne);
        var importance = Column([.. batch.Select(sample => sample.Weight)]);
        var loss = errors.mul(errors).mul(importance).mean();
        loss.backward();
        TakeAdamStep(stepSize);
        return ToArray(errors);
    }

    public void CopyWeightsTo(Span<float> weights) => MemoryMarshal.Cast<byte, float>(_weights.bytes).CopyTo(weights);

    public void Dispose()
    {
        _weights.Dispose();
        _mean.Dispose();
        _square.Dispose();
    }

    private static Tensor Filled<T>(ReadOnlySpan<T> values, ScalarType type, params long[] size)
        where T : struct
    {
        var tensor = empty(size, type);
        MemoryMarshal.AsBytes(values).CopyTo(tensor.bytes);
        return tensor;
    }

    private static Tensor Matrix(ReadOnlySpan<float> values, int columns) =>
        Filled(values, ScalarType.Float32, values.Length / columns, columns);

    private static Tensor Column(ReadOnlySpan<float> values) => Matrix(values, columns: 1);

    private static float[] ToArray(Tensor tensor) => MemoryMarshal.Cast<byte, float>(tensor.bytes).ToArray();

    private void TakeAdamStep(double stepSize)
    {
        using var withoutGradients = no_grad();
        var gradient = _weights.grad ?? throw new InvalidOperationException("The loss did not reach the weights.");
        _steps++;
        var squareBias = Math.Sqrt(1 - Math.Pow(SquareDecay, _steps));
        var meanBias = 1 - Math.Pow(MeanDecay, _steps);
        var step = Column([(float)(stepSize * squareBias / meanBias)]).view(1);

        _mean.mul_(KeepMean).add_(gradient, AddMean);
        _square.mul_(KeepSquare).addcmul_(gradient, gradient, AddSquare);
        var change = _mean.mul(step);
        var scale = _square.sqrt().add_(Epsilon, One);
        _weights.addcdiv_(change, scale, MinusOne);
        gradient.zero_();
    }

    private Tensor Forward(Sample[] batch)
    {
        Gather(batch);
        var blocks = _weights.split(_blockSizes);
        var states = Matrix([.. batch.SelectMany(sample => sample.Transition.Seen.State)], Observation.StateSize);
        var options = Matrix(CollectionsMarshal.AsSpan(_rows), Observation.OptionSize);
        var owners = Filled<long>(CollectionsMarshal.AsSpan(_owners), ScalarType.Int64, _owners.Count);

        // The state's part of the first layer is worked out once for a sample, and then spread to its options.
        var ofStates = Dense(states, Block.StateIn, Block.FirstBias).index_select(0, owners);
        var first = ofStates.addmm(options, Part(Block.OptionIn)).relu_();
        var second = Dense(first, Block.Second, Block.SecondBias).relu_();
        if (!_shape.IsDueling)
            return Dense(second, Block.Out, Block.OutBias);

        // Each option's advantage and its part of the pooled value go into its sample's Q-value by Gather's shares.
        var heads = second.mm(cat([Part(Block.Out), Part(Block.PooledOut)], 1));
        var shares = Matrix(CollectionsMarshal.AsSpan(_shares), columns: 2);
        var valueLayer = Dense(states, Block.ValueIn, Block.ValueBias).relu_();
        var values = Dense(valueLayer, Block.ValueOut, Block.OutBias);
        var ofOptions = heads.mul(shares).sum(1, keepdim: true);
        return values.index_add(0, owners, ofOptions, One);

        Tensor Part(Block block)
        {
            var (rows, columns) = _shape.Dimensions(block);
            return blocks[(int)block].view(rows, columns);
        }

        Tensor Dense(Tensor inputs, Block matrix, Block bias) => Part(bias).addmm(inputs, Part(matrix));
    }

    /// <summary>
    /// Lists the option rows that the chosen Q-values depend on, each with its sample and its shares in Eq. 20.
    /// </summary>
    private void Gather(Sample[] batch)
    {
        _rows.Clear();
        _shares.Clear();
        _owners.Clear();
        foreach (var (owner, sample) in batch.Index())
        {
            var seen = sample.Transition.Seen;
            var chosen = sample.Transition.Row;
            var from = _shape.IsDueling ? 0 : chosen;
            var count = _shape.IsDueling ? seen.Count : 1;
            _rows.AddRange(seen.Options.AsSpan(from * Observation.OptionSize, count * Observation.OptionSize));
            for (var row = from; row < from + count; row++)
            {
                _owners.Add(owner);
                _shares.Add((row == chosen ? 1 : 0) - (1f / count));
                _shares.Add(1f / count);
            }
        }
    }
}
