using System.Runtime.InteropServices;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Replay;
using static TorchSharp.torch;

namespace EmergencyDashboard.Learning.Torch;

/// <summary>Transitions as tensors. They last as long as the dispose scope that they are made in.</summary>
internal sealed class Batch
{
    public Batch(Transition[] steps)
    {
        Options = new RowGroups([.. steps.Select(step => step.Seen.Count)]);
        Rehearsals = new RowGroups([.. steps.Select(step => step.Rehearsals.Length)]);
        States = Stack(steps, step => step.Seen.State, steps[0].Seen.State.Length);
        OptionFeatures = Stack(steps, step => step.Seen.Options, Observation.OptionSize);
        AdvantageScale = Tensors.Column([.. steps.Select(step => step.Seen.AdvantageUnit / step.Seen.ValueUnit)]);

        List<long> taken = [];
        List<long> rehearsed = [];
        List<float> gains = [];
        var firstRow = 0;
        foreach (var step in steps)
        {
            taken.Add(firstRow + step.Row);
            foreach (var (row, gain) in step.Rehearsals)
            {
                rehearsed.Add(firstRow + row);
                gains.Add(gain);
            }

            firstRow += step.Seen.Count;
        }

        TakenRows = Tensors.Indexes(CollectionsMarshal.AsSpan(taken));
        RehearsedRows = Tensors.Indexes(CollectionsMarshal.AsSpan(rehearsed));
        RehearsedGains = Tensors.Column(CollectionsMarshal.AsSpan(gains));
    }

    public Tensor States { get; }

    public RowGroups Options { get; }

    public Tensor OptionFeatures { get; }

    /// <summary>By transition: its unit of advantage, in its units of value.</summary>
    public Tensor AdvantageScale { get; }

    public Tensor TakenRows { get; }

    public RowGroups Rehearsals { get; }

    public Tensor RehearsedRows { get; }

    public Tensor RehearsedGains { get; }

    // Written straight into the tensor, since an array of this size would land on the large object heap.
    private static Tensor Stack(Transition[] steps, Func<Transition, float[]> rowsOf, int columns)
    {
        var tensor = empty([steps.Sum(step => rowsOf(step).Length) / columns, columns], ScalarType.Float32);
        var free = tensor.Numbers();
        foreach (var rows in steps.Select(rowsOf))
        {
            rows.CopyTo(free);
            free = free[rows.Length..];
        }

        return tensor;
    }
}
