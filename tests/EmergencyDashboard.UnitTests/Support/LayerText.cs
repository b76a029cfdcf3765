using System.Text.Json;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>A small GeoJSON layer on the equator, where positions are in kilometres east and north.</summary>
internal sealed class LayerText
{
    private const double KmPerDegree = 111.195;

    private readonly List<object> _features = [];

    /// <param name="attributes">Such as "type=Main road|status=open".</param>
    /// <param name="points">One for a point, and more for a line.</param>
    public LayerText Add(string attributes, params (double East, double North)[] points)
    {
        var course = points.Select(point => new[] { point.East / KmPerDegree, point.North / KmPerDegree }).ToArray();
        _features.Add(
            new
            {
                type = "Feature",
                properties = attributes
                    .Split('|', StringSplitOptions.RemoveEmptyEntries)
                    .Select(pair => pair.Split('=', 2))
                    .ToDictionary(pair => pair[0], pair => pair[1]),
                geometry = new
                {
                    type = course.Length == 1 ? "Point" : "LineString",
                    coordinates = course.Length == 1 ? course[0] : (object)course,
                },
            }
        );
        return this;
    }

    public byte[] Bytes() =>
        JsonSerializer.SerializeToUtf8Bytes(new { type = "FeatureCollection", features = _features });
}
