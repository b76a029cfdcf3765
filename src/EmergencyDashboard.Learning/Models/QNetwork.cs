using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Models;

/// <summary>
/// The network's forward pass in managed vector code. TorchNetwork is the same function, with gradients.
/// </summary>
internal sealed class QNetwork(NetworkShape shape, float[] weights) : IValueModel
{
    public NetworkShape Shape => shape;
    public float[] Weights => weights;

    /// <summary>Eq. 20: the state's value plus each option's advantage over the mean of the feasible ones.</summary>
    public static void AddDuelingValue(Span<float> advantages, float value)
    {
        var sum = 0f;
        foreach (var advantage in advantages)
            sum += advantage;
        foreach (ref var advantage in advantages)
            advantage += value - (sum / advantages.Length);
    }

    public IValueModel Copy() => new QNetwork(shape, [.. weights]);

    public float[] Values(Observation observation)
    {
        Span<float> shared = stackalloc float[shape.Hidden];
        Span<float> first = stackalloc float[shape.Hidden];
        Span<float> second = stackalloc float[shape.Hidden];
        ReadOnlySpan<float> optionIn = Part(Block.OptionIn),
            secondIn = Part(Block.Second),
            secondBias = Part(Block.SecondBias);
        ReadOnlySpan<float> output = Part(Block.Out),
            pooledOut = Part(Block.PooledOut);
        Layer(observation.State, Part(Block.StateIn), Part(Block.FirstBias), shared, floor: float.NegativeInfinity);

        var values = new float[observation.Count];
        var pooled = 0f;
        for (var row = 0; row < values.Length; row++)
        {
            Layer(
                observation.Options.AsSpan(row * Observation.OptionSize, Observation.OptionSize),
                optionIn,
                shared,
                first,
                floor: 0
            );
            Layer(first, secondIn, secondBias, second, floor: 0);
            values[row] = Dot(second, output);
            pooled += Dot(second, pooledOut);
        }

        if (shape.IsDueling)
        {
            Layer(observation.State, Part(Block.ValueIn), Part(Block.ValueBias), first, floor: 0);
            AddDuelingValue(values, Dot(first, Part(Block.ValueOut)) + (pooled / values.Length));
        }

        var bias = Part(Block.OutBias)[0];
        foreach (ref var value in values.AsSpan())
            value += bias;
        return values;
    }

    /// <summary>A floor of 0 is a rectifier. It sums 32 outputs at a time, in registers.</summary>
    private static void Layer(
        ReadOnlySpan<float> inputs,
        ReadOnlySpan<float> matrix,
        ReadOnlySpan<float> bias,
        Span<float> outputs,
        float floor
    )
    {
        var cells = MemoryMarshal.Cast<float, Vector256<float>>(matrix);
        var start = MemoryMarshal.Cast<float, Vector256<float>>(bias);
        var sums = MemoryMarshal.Cast<float, Vector256<float>>(outputs);
        var lowest = Vector256.Create(floor);
        for (var column = 0; column < sums.Length; column += 4)
        {
            var a = start[column];
            var b = start[column + 1];
            var c = start[column + 2];
            var d = start[column + 3];
            for (var input = 0; input < inputs.Length; input++)
            {
                var value = Vector256.Create(inputs[input]);
                var row = cells.Slice((input * sums.Length) + column, 4);
                a = Vector256.MultiplyAddEstimate(value, row[0], a);
                b = Vector256.MultiplyAddEstimate(value, row[1], b);
                c = Vector256.MultiplyAddEstimate(value, row[2], c);
                d = Vector256.MultiplyAddEstimate(value, row[3], d);
            }

            sums[column] = Vector256.MaxNative(a, lowest);
            sums[column + 1] = Vector256.MaxNative(b, lowest);
            sums[column + 2] = Vector256.MaxNative(c, lowest);
            sums[column + 3] = Vector256.MaxNative(d, lowest);
        }
    }

    private static float Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        var sum = Vector256<float>.Zero;
        for (var at = 0; at < left.Length; at += Vector256<float>.Count)
            sum = Vector256.MultiplyAddEstimate(Vector256.Create(left[at..]), Vector256.Create(right[at..]), sum);
        return Vector256.Sum(sum);
    }

    private ReadOnlySpan<float> Part(Block block) => weights.AsSpan(shape.RangeOf(block));
}
