using System.Numerics;

namespace EmergencyDashboard.Core.Routing;

/// <summary>A k-d tree from which points can be removed. Of points equally near, the lower index comes first.</summary>
internal sealed class PointTree
{
    private readonly Vector2[] _points;

    // A node is a range of this order, and its own point stands in the middle of it.
    private readonly int[] _order;
    private readonly int[] _positions;
    private readonly (Vector2 Least, Vector2 Most)[] _boxes;
    private readonly int[] _remaining;
    private readonly bool[] _isRemoved;

    public PointTree(Vector2[] points)
    {
        _points = points;
        _order = [.. Enumerable.Range(0, points.Length)];
        _positions = new int[points.Length];
        _boxes = new (Vector2, Vector2)[points.Length];
        _remaining = new int[points.Length];
        _isRemoved = new bool[points.Length];
        Build(0, points.Length);
    }

    public bool Contains(int point) => !_isRemoved[point];

    public void Remove(int point)
    {
        _isRemoved[point] = true;
        var start = 0;
        var end = _points.Length;
        while (start < end)
        {
            var middle = (start + end) / 2;
            _remaining[middle]--;
            start = _positions[point] >= middle ? middle + 1 : start;
            end = _positions[point] <= middle ? middle : end;
        }
    }

    public int[] Nearest(Vector2 target, int count)
    {
        List<(float Distance, int Point)> best = [];
        Visit(0, _points.Length);
        return [.. best.Select(found => found.Point)];

        void Visit(int start, int end)
        {
            var middle = (start + end) / 2;
            if (
                start >= end
                || _remaining[middle] == 0
                || (best.Count == count && Gap(target, start, end) > best[^1].Distance)
            )
                return;
            var found = (Vector2.Distance(target, _points[_order[middle]]), _order[middle]);
            if (Contains(_order[middle]))
                best.Insert(~best.BinarySearch(found), found);
            if (best.Count > count)
                best.RemoveAt(count);
            var isLowerFirst = Gap(target, start, middle) <= Gap(target, middle + 1, end);
            Visit(isLowerFirst ? start : middle + 1, isLowerFirst ? middle : end);
            Visit(isLowerFirst ? middle + 1 : start, isLowerFirst ? end : middle);
        }
    }

    private float Gap(Vector2 target, int start, int end)
    {
        if (start >= end)
            return float.PositiveInfinity;
        var (least, most) = _boxes[(start + end) / 2];
        return Vector2.Distance(target, Vector2.Clamp(target, least, most));
    }

    private void Build(int start, int end)
    {
        if (start >= end)
            return;
        Vector2[] inside = [.. _order[start..end].Select(point => _points[point])];
        var least = inside.Aggregate(Vector2.Min);
        var most = inside.Aggregate(Vector2.Max);
        var axis = most.X - least.X > most.Y - least.Y ? 0 : 1;
        _order.AsSpan(start..end).Sort((first, second) => _points[first][axis].CompareTo(_points[second][axis]));

        var middle = (start + end) / 2;
        _positions[_order[middle]] = middle;
        _boxes[middle] = (least, most);
        _remaining[middle] = end - start;
        Build(start, middle);
        Build(middle + 1, end);
    }
}
