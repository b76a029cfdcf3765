using System.Numerics;
using EmergencyDashboard.Core.Roads;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Live.Feed;

/// <summary>Scales a region's layout to the map's units.</summary>
internal static class MapLayout
{
    /// <summary>The longer side of every map, in map units.</summary>
    public const double Extent = 1000;

    public static MapView Of(Region region)
    {
        var (points, isGeographic) = ZoneLayout.Of(region.Zones, region.Roads);
        var corner = points.Aggregate(Vector2.Min);
        var size = points.Aggregate(Vector2.Max) - corner;
        var longest = Math.Max(size.X, size.Y);
        var scale = longest > 0 ? Extent / longest : 1;
        return new MapView(
            [
                .. region.Zones.Select(
                    (zone, index) =>
                        new MapZone(
                            zone.Id,
                            zone.DisplayName,
                            zone.NominalNeed,
                            zone.Lat,
                            zone.Lon,
                            Units(points[index].X - corner.X),
                            Units(points[index].Y - corner.Y),
                            region.PointZones.Contains(index)
                        )
                ),
            ],
            [
                .. region.Links.Select(
                    (link, index) =>
                        new MapLink(
                            link.Id,
                            region.LinkName(index),
                            link.From,
                            link.To,
                            region.Roads[index].Hours,
                            link.FailureProbability,
                            link.IsEstimated
                        )
                ),
            ],
            isGeographic ? 1 / scale : null
        );

        double Units(float length) => Math.Round(length * scale, 2);
    }
}
