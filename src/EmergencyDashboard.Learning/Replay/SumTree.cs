namespace EmergencyDashboard.Learning.Replay;

/// <summary>
/// Weights in a flat binary tree whose nodes hold sums, so that changing one or sampling by weight takes log time.
/// It grows as it fills.
/// </summary>
internal sealed class SumTree
{
    // Node n has children 2n and 2n + 1; the second half of the array holds the weights.
    private double[] _nodes = new double[2];

    public double Total => _nodes[1];

    private int Leaves => _nodes.Length / 2;

    public double this[int index]
    {
        get => _nodes[Leaves + index];
        set
        {
            while (index >= Leaves)
                Grow();
            _nodes[Leaves + index] = value;

            // Adding the children afresh keeps rounding errors from piling up.
            for (var node = (Leaves + index) / 2; node >= 1; node /= 2)
                _nodes[node] = _nodes[2 * node] + _nodes[(2 * node) + 1];
        }
    }

    /// <summary>The index at which the running sum first passes the given mass. It never has zero weight.</summary>
    public int Find(double mass)
    {
        var node = 1;
        while (node < Leaves)
        {
            node *= 2;
            if (mass >= _nodes[node] && _nodes[node + 1] > 0)
                mass -= _nodes[node++];
        }

        return node - Leaves;
    }

    private void Grow()
    {
        var larger = new double[2 * _nodes.Length];
        _nodes.AsSpan(Leaves).CopyTo(larger.AsSpan(_nodes.Length));
        for (var node = _nodes.Length - 1; node >= 1; node--)
            larger[node] = larger[2 * node] + larger[(2 * node) + 1];
        _nodes = larger;
    }
}
