using System.Numerics;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Services.Frames;

/// <summary>Scales a region's layout to the map's units.</summary>
internal static class MapLayout
{
    /// <summary>The longer side of every map, in map units.</summary>
    public const double Extent = 1000;

    public static MapView Of(Region region)
    {
        var (points, isGeographic) = ZoneLayout.Of(region.Zones, region.Network);
        var project = ZoneLayout.Projection(region.Zones);
        Vector2[]?[] courses = [.. region.Links.Select((link, index) => isGeographic ? Course(link, index) : null)];
        Vector2[] all = [.. points, .. courses.SelectMany(course => course ?? [])];
        var corner = all.Aggregate(Vector2.Min);
        var size = all.Aggregate(Vector2.Max) - corner;
        var longest = Math.Max(size.X, size.Y);
        var scale = longest > 0 ? Extent / longest : 1;
        return new MapView(
            [.. region.Zones.Select(Zone)],
            [.. region.Links.Select(Link)],
            isGeographic ? 1 / scale : null
        )
        {
            Rules = EnumNames.Of(region.RuleSet),
            Aim = EnumNames.Of(region.Terms.Aim),
        };

        // A road may be surveyed only as far as the edge of a village, so its course is joined to the zones.
        Vector2[]? Course(Link link, int index) =>
            link.Geometry is { } geometry
                ? [points[region.Network[index].From], .. geometry.Select(project), points[region.Network[index].To]]
                : null;

        MapPoint Place(Vector2 point) =>
            new(Math.Round((point.X - corner.X) * scale, 2), Math.Round((point.Y - corner.Y) * scale, 2));

        MapZone Zone(Zone zone, int index)
        {
            var (x, y) = Place(points[index]);
            var hasDepot = region.PointZones.Contains(index);
            return new MapZone(zone.Id, zone.DisplayName, zone.NominalNeed, zone.Lat, zone.Lon, x, y, hasDepot)
            {
                Area = zone.Area,
                MaxTeams = zone.MaxTeams,
            };
        }

        MapLink Link(Link link, int index)
        {
            var networkLink = region.Network[index];
            var name = region.LinkName(index);
            return new MapLink(
                link.Id,
                name,
                link.From,
                link.To,
                networkLink.Hours,
                link.FailureProbability,
                link.IsEstimated
            )
            {
                OneWay = networkLink.IsOneWay,
                HoursBack = networkLink.HoursBack == networkLink.Hours ? null : networkLink.HoursBack,
                Course = courses[index]?.Select(Place).ToArray(),
            };
        }
    }
}
