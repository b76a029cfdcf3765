using static TorchSharp.torch;

namespace EmergencyDashboard.Learning.Torch;

/// <summary>Rows of a tensor that each belong to one of a batch's transitions, any number to each.</summary>
internal sealed class RowGroups
{
    private readonly Tensor _owners;
    private readonly Tensor _shares;
    private readonly int _groups;

    public RowGroups(int[] sizes)
    {
        var owners = new long[sizes.Sum()];
        var shares = new float[owners.Length];
        var start = 0;
        foreach (var (group, size) in sizes.Index())
        {
            owners.AsSpan(start, size).Fill(group);
            shares.AsSpan(start, size).Fill(1f / size);
            start += size;
        }

        _groups = sizes.Length;
        _owners = Tensors.Indexes(owners);
        _shares = Tensors.Column(shares);
    }

    /// <summary>A row for each group, copied to each of its rows.</summary>
    public Tensor Spread(Tensor ofGroups) => ofGroups.index_select(0, _owners);

    /// <summary>A column's mean in each group; 0 for an empty one.</summary>
    public Tensor Mean(Tensor column) =>
        Tensors.Column(new float[_groups]).index_add(0, _owners, column.mul(_shares), Tensors.One);

    public Tensor Centred(Tensor column) => column.Minus(Spread(Mean(column)));
}
