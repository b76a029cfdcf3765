using System.Numerics;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>A district's roads and zones as a chart, on which a study marks what it found.</summary>
internal sealed class StudyMap(Region region)
{
    private const int MostLabels = 30;

    private readonly ZoneLayout _layout = ZoneLayout.Of(region.Zones, region.Network);
    private readonly Func<GeoPoint, Vector2> _project = ZoneLayout.Projection(region.Zones);
    private readonly HashSet<int> _marked = [];

    public LineSeries Road(string name, string colour, params int[] links)
    {
        _marked.UnionWith(links.SelectMany(link => (int[])[region.Network[link].From, region.Network[link].To]));
        return new LineSeries(name, colour, [.. links.SelectMany(Segment)]);
    }

    /// <summary>Numbers these links from 1, each at its middle.</summary>
    public LineSeries Ranks(string colour, int[] links) =>
        new("Rank", colour, [.. links.Select(Middle)])
        {
            Style = LineStyle.None,
            Labels = [.. links.Select((_, rank) => $"{rank + 1}")],
        };

    /// <summary>A square around each of these zones.</summary>
    public LineSeries Sites(string name, string colour, params int[] zones)
    {
        _marked.UnionWith(zones);
        var extent = _layout.Points.Aggregate(Vector2.Max) - _layout.Points.Aggregate(Vector2.Min);
        var half = Math.Max(extent.X, extent.Y) / 50;
        (int X, int Y)[] corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)];
        return new LineSeries(name, colour, [.. zones.Select(Point).SelectMany(Square)]);

        IEnumerable<(double, double)> Square((double X, double Y) centre) =>
            corners
                .Select(corner => (centre.X + (half * corner.X), centre.Y + (half * corner.Y)))
                .Append((double.NaN, double.NaN));
    }

    public ChartSpec Chart(string title, LineSeries[] marks)
    {
        var unit = _layout.IsGeographic ? " (km)" : "";
        int[] places = [.. Enumerable.Range(0, region.Zones.Length).Where(zone => !region.Zones[zone].IsJunction)];
        var roads = new LineSeries(
            "Other roads",
            "#d3d9e0",
            [.. Enumerable.Range(0, region.Links.Length).SelectMany(Segment)]
        )
        {
            Width = 1,
        };
        var zones = new LineSeries("Zones", Colours.Ink, [.. places.Select(Point)])
        {
            Style = LineStyle.None,
            Labels =
            [
                .. places.Select(zone =>
                    places.Length <= MostLabels || _marked.Contains(zone) ? region.Zones[zone].DisplayName : ""
                ),
            ],
        };
        return new ChartSpec(title, $"East{unit}", $"North{unit}", [roads, .. marks, zones]) { IsMap = true };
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
