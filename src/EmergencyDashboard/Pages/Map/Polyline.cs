using System.Numerics;
using static System.FormattableString;

namespace EmergencyDashboard.Pages.Map;

/// <summary>A road's own course on the map.</summary>
internal sealed class Polyline
{
    private readonly Vector2[] _points;

    // From the start to each point.
    private readonly float[] _distances;

    public Polyline(IEnumerable<Vector2> points)
    {
        _points = [.. points];
        _distances = new float[_points.Length];
        for (var at = 1; at < _points.Length; at++)
            _distances[at] = _distances[at - 1] + Vector2.Distance(_points[at - 1], _points[at]);
    }

    public Vector2 PointAt(double share) => Locate(share).Point;

    /// <summary>An SVG path from a share of its length to one of its ends.</summary>
    public string PathFrom(double share, bool towardEnd)
    {
        var (start, next) = Locate(share);
        var rest = towardEnd ? _points[next..] : _points[..next].Reverse();
        return Invariant($"M{start.X:0.##} {start.Y:0.##}")
            + string.Concat(rest.Select(point => Invariant($"L{point.X:0.##} {point.Y:0.##}")));
    }

    private (Vector2 Point, int Next) Locate(double share)
    {
        var distance = (float)share * _distances[^1];
        var found = Array.BinarySearch(_distances, distance);
        var next = Math.Clamp(found < 0 ? ~found : found, 1, _points.Length - 1);
        var length = _distances[next] - _distances[next - 1];
        var part = length > 0 ? (distance - _distances[next - 1]) / length : 0;
        return (Vector2.Lerp(_points[next - 1], _points[next], part), next);
    }
}
