using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Models;

/// <summary>The network's forward pass in managed code. TorchNetwork has the same function, with gradients.</summary>
internal sealed class QNetwork(NetworkShape shape, float[] weights) : IGatedModel
{
    public NetworkShape Shape => shape;

    public float[] Weights => weights;

    public Span<float> Gates => weights.AsSpan(shape.RangeOf(Block.Gates));

    /// <summary>A network that chooses as these gates do, and has learned no values.</summary>
    public static QNetwork ActingAs(ReadOnlySpan<float> gates, NetworkShape shape, SeededRandom random)
    {
        var network = new QNetwork(shape, shape.FirstWeights(random));
        network.Weights.AsSpan(shape.RangeOf(Block.Out)).Clear();
        gates.CopyTo(network.Gates);
        return network;
    }

    public IValueModel Copy() => new QNetwork(shape, [.. weights]);

    /// <summary>Eq. 20: the state's value plus each option's advantage over the mean of the feasible ones.</summary>
    public float[] Values(Observation observation)
    {
        var values = Advantages(observation);
        var mean = shape.IsDueling ? Layers.Mean(values) : 0;
        var stateValue = observation.ValueUnit * StateValue(observation.State);
        foreach (ref var value in values.AsSpan())
            value = stateValue + (observation.AdvantageUnit * (value - mean));
        return values;
    }

    private float StateValue(float[] state)
    {
        var value = Layers.Dot(state, Part(Block.StateOut)) + Part(Block.OutBias)[0];
        if (!shape.IsDueling)
            return value;

        Span<float> layer = stackalloc float[shape.Hidden];
        Layers.Rectified(state, Part(Block.ValueIn), Part(Block.ValueBias), layer);
        return value + Layers.Dot(layer, Part(Block.ValueOut));
    }

    private float[] Advantages(Observation observation)
    {
        Span<float> ofState = stackalloc float[shape.Hidden];
        Span<float> first = stackalloc float[shape.Hidden];
        Span<float> second = stackalloc float[shape.Hidden];
        Layers.Linear(observation.State, Part(Block.StateIn), Part(Block.FirstBias), ofState);

        Span<float> featureWeights = stackalloc float[Observation.OptionSize];
        GateModel.Mix(Gates, observation.State, featureWeights);

        var advantages = new float[observation.Count];
        for (var row = 0; row < advantages.Length; row++)
        {
            var option = observation.Row(row);
            Layers.Rectified(option, Part(Block.OptionIn), ofState, first);
            Layers.Rectified(first, Part(Block.Second), Part(Block.SecondBias), second);
            advantages[row] = Layers.Dot(second, Part(Block.Out)) + Layers.Dot(option, featureWeights);
        }

        return advantages;
    }

    private ReadOnlySpan<float> Part(Block block) => weights.AsSpan(shape.RangeOf(block));
}
