using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.RoadLines;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>A point on a stretch that lies near another.</summary>
/// <param name="AlongKm">From the stretch's start.</param>
/// <param name="Heading">Of the stretch there, in degrees.</param>
internal sealed record Hit(int Stretch, double AlongKm, GeoPoint Point, double Km, double Heading);

/// <summary>The straight pieces of the stretches that pass near some reports.</summary>
internal sealed class SegmentIndex
{
    private readonly STRtree<Segment> _segments = new();

    public SegmentIndex(Stretch[] stretches, IEnumerable<RoadReport> reports, double reachKm)
    {
        var near = new STRtree<RoadReport>();
        foreach (var report in reports)
            near.Insert(Around(reachKm, report.Points), report);
        foreach (
            var (index, stretch) in stretches.Index().Where(entry => near.Query(Around(0, entry.Item.Points)).Count > 0)
        )
        {
            var km = 0.0;
            foreach (
                var (from, to) in stretch.Points.Zip(stretch.Points.Skip(1)).Where(pair => pair.First != pair.Second)
            )
            {
                _segments.Insert(Around(0, from, to), new Segment(index, [from, to], km));
                km += Earth.Km(from, to);
            }
        }
    }

    public static double Heading(GeoPoint from, GeoPoint to) =>
        double.RadiansToDegrees(Math.Atan2((to.Lon - from.Lon) * Earth.Squeeze(from.Lat), to.Lat - from.Lat));

    public bool PassesNear(GeoPoint from, GeoPoint to, double reachKm) =>
        _segments.Query(Around(reachKm, from, to)).Count > 0;

    /// <summary>One for each straight piece within reach.</summary>
    public IEnumerable<Hit> Near(GeoPoint point, double reachKm) =>
        from segment in _segments.Query(Around(reachKm, point))
        let spot = LineSpot.Nearest(segment.Ends, point)
        where spot.Km <= reachKm
        select new Hit(
            segment.Stretch,
            segment.StartKm + Earth.Km(segment.Ends[0], spot.Point),
            spot.Point,
            spot.Km,
            Heading(segment.Ends[0], segment.Ends[1])
        );

    private static Envelope Around(double km, params GeoPoint[] points) =>
        Shapes.Envelope(GeoBox.Around(points).Widened(km));

    private sealed record Segment(int Stretch, GeoPoint[] Ends, double StartKm);
}
