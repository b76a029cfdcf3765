using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace EmergencyDashboard.Import.Layers;

/// <summary>Between our points and NetTopologySuite's.</summary>
internal static class Shapes
{
    public static GeoPoint Point(Coordinate coordinate) => new(coordinate.X, coordinate.Y);

    public static Coordinate Coordinate(GeoPoint point) => new(point.Lon, point.Lat);

    public static Envelope Envelope(GeoBox box) => new(box.West, box.East, box.South, box.North);

    /// <summary>Fewer points, none further than about this from the line, and rounded to a metre.</summary>
    public static ImmutableArray<GeoPoint> Simplified(IEnumerable<GeoPoint> line, double km)
    {
        var kept = DouglasPeuckerLineSimplifier.Simplify([.. line.Select(Coordinate)], km / Earth.KmPerDegree, true);
        return [.. kept.Select(coordinate => Point(coordinate).Rounded())];
    }
}
