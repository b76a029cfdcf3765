using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Models;

/// <summary>
/// The blocks of a network's one flat array of weights, in order.
/// The option stream has two hidden layers and sees the state too;
/// the value stream, which only a dueling network uses, has one. It also reads the mean of the options' last layer:
/// a state's value in Eq. 20 is the mean over its options, which the state's own features cannot tell.
/// </summary>
internal enum Block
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

internal sealed record NetworkShape(int Hidden, bool IsDueling)
{
    public const int HiddenStep = 32;

    private readonly int[] _ends = Ends(Hidden);

    public int Size => _ends[^1];

    /// <summary>A row for each input and a column for each output.</summary>
    public (int Rows, int Columns) Dimensions(Block block) => Dimensions(block, Hidden);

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
                Block.StateIn or Block.OptionIn => Math.Sqrt(6.0 / (Observation.StateSize + Observation.OptionSize)),
                Block.Second or Block.ValueIn => Math.Sqrt(6.0 / Dimensions(block).Rows),
                Block.Out or Block.ValueOut => 0.1 / Math.Sqrt(Hidden),
                _ => 0,
            };
            foreach (ref var weight in weights.AsSpan(RangeOf(block)))
                weight = (float)(reach * ((2 * random.NextDouble()) - 1));
        }

        // A training without trucks never moves these, and they must not add noise where there are some.
        weights.AsSpan(RangeOf(Block.OptionIn)).Slice((int)OptionFeature.Reloads * Hidden, Hidden).Clear();
        weights
            .AsSpan(RangeOf(Block.StateIn))
            .Slice(((int)StateFeature.Count + (int)OptionFeature.Reloads) * Hidden, Hidden)
            .Clear();
        weights.AsSpan(RangeOf(Block.Out)).CopyTo(weights.AsSpan(RangeOf(Block.PooledOut)));
        return weights;
    }

    private static (int Rows, int Columns) Dimensions(Block block, int hidden) =>
        block switch
        {
            Block.StateIn or Block.ValueIn => (Observation.StateSize, hidden),
            Block.OptionIn => (Observation.OptionSize, hidden),
            Block.Second => (hidden, hidden),
            Block.Out or Block.ValueOut or Block.PooledOut => (hidden, 1),
            Block.OutBias => (1, 1),
            _ => (1, hidden),
        };

    private static int[] Ends(int hidden)
    {
        List<int> ends = [0];
        foreach (var (rows, columns) in Enum.GetValues<Block>().Select(block => Dimensions(block, hidden)))
            ends.Add(ends[^1] + (rows * columns));
        return [.. ends];
    }
}
