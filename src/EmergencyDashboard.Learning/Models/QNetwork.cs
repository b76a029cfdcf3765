using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Models;

/// <summary>The network's forward pass in managed code. DeepLearner has the same function, with gradients.</summary>
internal sealed class QNetwork(NetworkShape shape, float[] weights) : IValueModel
{
    private static readonly float[] NoBias = new float[Observation.OptionSize];

    public NetworkShape Shape => shape;

    public float[] Weights => weights;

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
        Layers.Linear(observation.State.AsSpan(0, Observation.GateCount), Part(Block.Gates), NoBias, featureWeights);

        var advantages = new float[observation.Count];
        for (var row = 0; row < advantages.Length; row++)
        {
            var option = observation.Options.AsSpan(row * Observation.OptionSize, Observation.OptionSize);
            Layers.Rectified(option, Part(Block.OptionIn), ofState, first);
            Layers.Rectified(first, Part(Block.Second), Part(Block.SecondBias), second);
            advantages[row] = Layers.Dot(second, Part(Block.Out)) + Layers.Dot(option, featureWeights);
        }

        return advantages;
    }

    private ReadOnlySpan<float> Part(Block block) => weights.AsSpan(shape.RangeOf(block));
}
