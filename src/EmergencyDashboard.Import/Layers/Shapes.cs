using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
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

    public static Geometry Moved(Geometry shape, Func<Coordinate, Coordinate> move) =>
        new GeometryEditor().Edit(shape, new Move(move));

    /// <summary>The centre of its mass, or a point inside it where that lies outside, as in a crescent.</summary>
    public static GeoPoint Centre(Geometry shape)
    {
        // A shape that is wider than half the world has been cut at the 180th meridian.
        if (shape.EnvelopeInternal.Width > 180)
            shape = Moved(shape, point => new Coordinate(point.X < 0 ? point.X + 360 : point.X, point.Y));
        var centre = shape.Centroid.Coordinate ?? shape.Coordinate;
        if (shape.Dimension == Dimension.Surface && SimplePointInAreaLocator.Locate(centre, shape) == Location.Exterior)
            centre = shape.InteriorPoint.Coordinate ?? centre;
        var lon = Math.Abs(centre.X) > 180 ? Math.IEEERemainder(centre.X, 360) : centre.X;
        return new GeoPoint(Math.Round(lon, 7), Math.Round(centre.Y, 7));
    }

    private sealed class Move(Func<Coordinate, Coordinate> move) : GeometryEditor.CoordinateOperation
    {
        public override Coordinate[] Edit(Coordinate[] coordinates, Geometry geometry) => [.. coordinates.Select(move)];
    }
}
