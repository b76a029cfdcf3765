using EmergencyDashboard.Learning.Models;

namespace EmergencyDashboard.Learning.FormatOne;

/// <summary>
/// The network of policy format 1. Its value stream also reads the mean of the options' last layer.
/// </summary>
internal sealed class FormatOneNetwork(int hidden, bool isDueling, float[] weights)
{
    private readonly int[] _ends = Ends(hidden);

    private enum Part
    {
        StateIn,
        OptionIn,
        FirstBias,
        Second,
        SecondBias,
        Out,
        ValueIn,
        ValueBias,
        ValueOut,
        PooledOut,
        OutBias,
    }

    public bool FitsItsWeights => _ends[^1] == weights.Length;

    public float[] Values(FormatOneObservation seen)
    {
        const int Width = FormatOneObservation.OptionSize;
        Span<float> shared = stackalloc float[hidden];
        Span<float> first = stackalloc float[hidden];
        Span<float> second = stackalloc float[hidden];
        Layers.Linear(seen.State, Of(Part.StateIn), Of(Part.FirstBias), shared);

        var values = new float[seen.Count];
        var pooled = 0f;
        for (var row = 0; row < values.Length; row++)
        {
            Layers.Rectified(seen.Options.AsSpan(row * Width, Width), Of(Part.OptionIn), shared, first);
            Layers.Rectified(first, Of(Part.Second), Of(Part.SecondBias), second);
            values[row] = Layers.Dot(second, Of(Part.Out));
            pooled += Layers.Dot(second, Of(Part.PooledOut));
        }

        if (isDueling)
        {
            Layers.Rectified(seen.State, Of(Part.ValueIn), Of(Part.ValueBias), first);
            var stateValue = Layers.Dot(first, Of(Part.ValueOut)) + (pooled / values.Length);
            Add(values, stateValue - Layers.Mean(values));
        }

        Add(values, Of(Part.OutBias)[0]);
        return values;
    }

    private static void Add(Span<float> values, float amount)
    {
        foreach (ref var value in values)
            value += amount;
    }

    private static int[] Ends(int hidden)
    {
        List<int> ends = [0];
        foreach (var part in Enum.GetValues<Part>())
        {
            var size = part switch
            {
                Part.StateIn or Part.ValueIn => FormatOneObservation.StateSize * hidden,
                Part.OptionIn => FormatOneObservation.OptionSize * hidden,
                Part.Second => hidden * hidden,
                Part.OutBias => 1,
                _ => hidden,
            };
            ends.Add(ends[^1] + size);
        }

        return [.. ends];
    }

    private ReadOnlySpan<float> Of(Part part) => weights.AsSpan(_ends[(int)part].._ends[(int)part + 1]);
}
