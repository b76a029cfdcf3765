using System.Numerics;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Live.Feed;

/// <summary>Puts zones on a plane: at their coordinates, or where their travel times say that they belong.</summary>
internal static class MapLayout
{
    /// <summary>The longer side of every map, in map units.</summary>
    public const double Extent = 1000;

    private const double KmPerDegree = 111.195;

    public static MapView Of(Region region)
    {
        var known = Project(region.Zones);
        var isGeographic = known.OfType<Vector2>().Distinct().Count() > 1;
        var points = isGeographic && known.All(point => point is not null)
            ? [.. known.OfType<Vector2>()]
            : TravelTimeLayout.Place(region.Roads, isGeographic ? known : new Vector2?[known.Length]);

        var corner = points.Aggregate(Vector2.Min);
        var size = points.Aggregate(Vector2.Max) - corner;
        var longest = Math.Max(size.X, size.Y);
        var scale = longest > 0 ? Extent / longest : 1;
        return new MapView(
            [.. region.Zones.Select((zone, index) => new MapZone(
                zone.Id, zone.DisplayName, zone.NominalNeed, zone.Lat, zone.Lon, Units(points[index].X - corner.X), Units(points[index].Y - corner.Y), region.PointZones.Contains(index)))],
            [.. region.Links.Select((link, index) => new MapLink(link.Id, region.LinkName(index), link.From, link.To, region.Roads[index].Hours, link.FailureProbability))],
            isGeographic ? 1 / scale : null);

        double Units(float length) => Math.Round(length * scale, 2);
    }

    /// <summary>Kilometres from the first located zone, with longitudes wrapped so that the date line splits nothing.</summary>
    private static Vector2?[] Project(ImmutableArray<Zone> zones)
    {
        var origin = zones.FirstOrDefault(zone => zone.Lat is not null);
        var squeeze = Math.Cos(double.DegreesToRadians(zones.Average(zone => zone.Lat) ?? 0));
        return [.. zones.Select(zone => zone is { Lat: { } lat, Lon: { } lon } && origin is { Lat: { } lat0, Lon: { } lon0 }
            ? new Vector2((float)(Math.IEEERemainder(lon - lon0, 360) * squeeze * KmPerDegree), (float)((lat0 - lat) * KmPerDegree))
            : (Vector2?)null)];
    }
}
