using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.RoadLines;

/// <summary>A point on a line.</summary>
/// <param name="Position">The index of the point before it, plus its share of the way to the next.</param>
/// <param name="Km">From the place that was looked for.</param>
internal readonly record struct LineSpot(double Position, GeoPoint Point, double Km)
{
    public static LineSpot Nearest(GeoPoint[] points, GeoPoint place)
    {
        var squeeze = Earth.Squeeze(place.Lat);
        var origin = new Coordinate(0, 0);
        var nearest = Enumerable.Range(0, points.Length - 1).MinBy(start => Segment(start).Distance(origin));
        var share = Segment(nearest).Length > 0 ? Segment(nearest).SegmentFraction(origin) : 0;
        var point = Earth.Between(points[nearest], points[nearest + 1], share);
        return new LineSpot(nearest + share, point, Earth.Km(place, point));

        LineSegment Segment(int start) => new(Flat(points[start]), Flat(points[start + 1]));

        Coordinate Flat(GeoPoint point) => new((point.Lon - place.Lon) * squeeze, point.Lat - place.Lat);
    }
}
