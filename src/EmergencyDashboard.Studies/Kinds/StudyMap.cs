using System.Numerics;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>A marked district as a chart, which is how a downloaded report and a CSV file hold it.</summary>
internal sealed class StudyMap(Region region)
{
    private const int MostLabels = 30;

    private readonly ZoneLayout _layout = ZoneLayout.Of(region.Zones, region.Network);
    private readonly Func<GeoPoint, Vector2> _project = ZoneLayout.Projection(region.Zones);

    /// <param name="showsDepots">In the chart too. A page's map always shows them.</param>
    public ChartSpec Chart(string title, IReadOnlyList<MapMark> marks, bool showsDepots = false)
    {
        var map = new MarkedMap(region, marks);
        var unit = _layout.IsGeographic ? " (km)" : "";
        var roads = new LineSeries(
            "Other roads",
            "#d3d9e0",
            [.. Enumerable.Range(0, region.Links.Length).SelectMany(Segment)]
        )
        {
            Width = 1,
        };
        int[] depots = showsDepots ? [.. region.PointZones.Where(zone => zone != TeamStatus.NoZone)] : [];
        List<LineSeries> series = [roads];
        if (depots.Length > 0)
            series.Add(Line(new SiteMark("Depots now", Colours.Supply, depots)) with { Style = LineStyle.Dotted });
        series.AddRange(marks.Select(Line));
        if (map.Ranked.Any())
            series.Add(Ranks([.. map.Ranked]));
        series.Add(Zones(map, depots));
        return new ChartSpec(title, $"East{unit}", $"North{unit}", series) { IsMap = true, Map = map };
    }

    private LineSeries Line(MapMark mark)
    {
        var points = mark is RoadMark road ? road.Links.SelectMany(Segment) : ((SiteMark)mark).Zones.SelectMany(Square);
        return new LineSeries(mark.Name, mark.Colour, [.. points]) { Width = mark.Width };
    }

    private LineSeries Ranks(RoadMark[] roads) =>
        new("Rank", Colours.SoftInk, [.. roads.Select(road => Middle(road.Links[0]))])
        {
            Style = LineStyle.None,
            Labels = [.. roads.Select(road => $"{road.Rank}")],
        };

    private LineSeries Zones(MarkedMap map, int[] depots)
    {
        // A store may stand at a junction, and needs its name all the same.
        int[] sites = [.. depots, .. map.Marks.OfType<SiteMark>().SelectMany(site => site.Zones)];
        int[] places =
        [
            .. Enumerable
                .Range(0, region.Zones.Length)
                .Where(zone => !region.Zones[zone].IsJunction || sites.Contains(zone)),
        ];
        return new LineSeries("Zones", Colours.Ink, [.. places.Select(Point)])
        {
            Style = LineStyle.None,
            Labels = [.. places.Select(zone => IsNamed(zone) ? Name(zone) : "")],
        };

        string Name(int zone) =>
            region.Zones[zone].IsJunction && region.PointZones.IndexOf(zone) is >= 0 and var point
                ? region.SupplyPoints[point].Id
                : region.Zones[zone].DisplayName;

        bool IsNamed(int zone) =>
            places.Length <= MostLabels || depots.Contains(zone) || map.MarkedZones.Contains(region.Zones[zone].Id);
    }

    private IEnumerable<(double X, double Y)> Square(int zone)
    {
        var extent = _layout.Points.Aggregate(Vector2.Max) - _layout.Points.Aggregate(Vector2.Min);
        var half = Math.Max(extent.X, extent.Y) / 50;
        var centre = Point(zone);
        (int X, int Y)[] corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)];
        return corners
            .Select(corner => (centre.X + (half * corner.X), centre.Y + (half * corner.Y)))
            .Append((double.NaN, double.NaN));
    }

    private (double X, double Y) Point(int zone) => (_layout.Points[zone].X, -_layout.Points[zone].Y);

    private (double X, double Y) Middle(int link)
    {
        var points = Segment(link)[..^1];
        var before = points[(points.Length - 1) / 2];
        var after = points[points.Length / 2];
        return ((before.X + after.X) / 2, (before.Y + after.Y) / 2);
    }

    private (double X, double Y)[] Segment(int link)
    {
        var course = _layout.IsGeographic ? region.Links[link].Geometry : null;
        (double, double)[] points = course is { } geometry
            ? [.. geometry.Select(_project).Select(point => ((double)point.X, (double)-point.Y))]
            : [Point(region.Network[link].From), Point(region.Network[link].To)];
        return [.. points, (double.NaN, double.NaN)];
    }
}
