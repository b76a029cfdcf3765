using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Models;

/// <summary>
/// The blocks of a network's one flat array of weights, in order. The option stream has two hidden layers and sees the
/// state too. Beside it, the state's gates weigh the option's features directly. The state also goes straight to the
/// output, and in a dueling network through a value stream of its own.
/// </summary>
internal enum Block
{
    StateIn,
    OptionIn,
    FirstBias,
    Second,
    SecondBias,
    Out,
    Gates,
    StateOut,
    OutBias,
    ValueIn,
    ValueBias,
    ValueOut,
}

internal sealed record NetworkShape(FeatureSet Features, int Hidden, bool IsDueling)
{
    private readonly int[] _ends = Ends(Features, Hidden);

    public int Size => _ends[^1];

    /// <summary>A row for each input and a column for each output.</summary>
    public (int Rows, int Columns) Dimensions(Block block) => Dimensions(block, Features, Hidden);

    public Range RangeOf(Block block) => _ends[(int)block].._ends[(int)block + 1];

    /// <summary>
    /// He's uniform start, from the training's own generator because libtorch's is shared by the whole process.
    /// </summary>
    public float[] FirstWeights(SeededRandom random)
    {
        var weights = new float[Size];
        foreach (var block in Enum.GetValues<Block>())
        {
            var reach = block switch
            {
                Block.StateIn or Block.OptionIn => Math.Sqrt(3.0 / (Features.StateSize + Observation.OptionSize)),
                Block.Second or Block.ValueIn => Math.Sqrt(6.0 / Dimensions(block).Rows),
                Block.Out or Block.ValueOut => 0.1 / Math.Sqrt(Hidden),
                _ => 0,
            };
            foreach (ref var weight in weights.AsSpan(RangeOf(block)))
                weight = (float)(reach * ((2 * random.NextDouble()) - 1));
        }

        return weights;
    }

    private static (int Rows, int Columns) Dimensions(Block block, FeatureSet features, int hidden) =>
        block switch
        {
            Block.StateIn or Block.ValueIn => (features.StateSize, hidden),
            Block.OptionIn => (Observation.OptionSize, hidden),
            Block.Second => (hidden, hidden),
            Block.Out or Block.ValueOut => (hidden, 1),
            Block.Gates => (features.GateCount, Observation.OptionSize),
            Block.StateOut => (features.StateSize, 1),
            Block.OutBias => (1, 1),
            Block.FirstBias or Block.SecondBias or Block.ValueBias => (1, hidden),
        };

    private static int[] Ends(FeatureSet features, int hidden)
    {
        List<int> ends = [0];
        foreach (var (rows, columns) in Enum.GetValues<Block>().Select(block => Dimensions(block, features, hidden)))
            ends.Add(ends[^1] + (rows * columns));
        return [.. ends];
    }
}
