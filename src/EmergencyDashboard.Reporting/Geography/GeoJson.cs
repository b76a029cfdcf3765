using System.Text.Json;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Reporting.Geography;

/// <summary>Writes GeoJSON for a GIS. A feature without coordinates is kept, with no geometry.</summary>
internal static class GeoJson
{
    /// <param name="more">Further properties, whose names depend on the scenario.</param>
    public static object Point(GeoPoint? point, object properties, IEnumerable<(string Name, object? Value)> more)
    {
        var all = JsonSerializer.SerializeToNode(properties)?.AsObject() ?? [];
        foreach (var (name, value) in more)
            all[name] = JsonSerializer.SerializeToNode(value);
        return Feature(point is { } at ? new { type = "Point", coordinates = Coordinates(at) } : null, all);
    }

    public static object Line(IEnumerable<GeoPoint>? points, object properties) =>
        Feature(
            points is null ? null : new { type = "LineString", coordinates = points.Select(Coordinates) },
            properties
        );

    public static byte[] Write(string description, IEnumerable<object> features) =>
        JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                type = "FeatureCollection",
                description,
                features,
            }
        );

    private static double[] Coordinates(GeoPoint point) => [point.Lon, point.Lat];

    private static object Feature(object? geometry, object properties) =>
        new
        {
            type = "Feature",
            geometry,
            properties,
        };
}
