using System.Numerics;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Routing;

/// <summary>
/// Zones on a plane, with y growing to the south:
/// at their coordinates, or where their travel times say that they belong.
/// </summary>
/// <param name="IsGeographic">The points are in kilometres. Otherwise their scale means nothing.</param>
internal sealed record ZoneLayout(Vector2[] Points, bool IsGeographic)
{
    public const double KmPerDegree = 111.195;

    public static ZoneLayout Of(ImmutableArray<Zone> zones, LinkNetwork network)
    {
        var known = Project(zones);
        var isGeographic = known.OfType<Vector2>().Distinct().Count() > 1;
        return isGeographic && known.All(point => point is not null)
            ? new ZoneLayout([.. known.OfType<Vector2>()], true)
            : new ZoneLayout(
                TravelTimeLayout.Place(network.Undirected, isGeographic ? known : new Vector2?[known.Length]),
                isGeographic
            );
    }

    /// <summary>Null for a zone without coordinates.</summary>
    public static Vector2?[] Project(ImmutableArray<Zone> zones)
    {
        var project = Projection(zones);
        return
        [
            .. zones.Select(zone =>
                zone is { Lat: { } lat, Lon: { } lon } ? project(new GeoPoint(lon, lat)) : (Vector2?)null
            ),
        ];
    }

    /// <summary>
    /// To kilometres from the first located zone. Longitudes wrap, so that the date line splits nothing.
    /// </summary>
    /// <param name="trueAtLat">The latitude at which its distances are true; the zones' mean if null.</param>
    public static Func<GeoPoint, Vector2> Projection(ImmutableArray<Zone> zones, double? trueAtLat = null)
    {
        var origin = zones.FirstOrDefault(zone => zone is { Lat: not null, Lon: not null });
        var squeeze = Math.Cos(double.DegreesToRadians(trueAtLat ?? zones.Average(zone => zone.Lat) ?? 0));
        return point => new Vector2(
            (float)(Math.IEEERemainder(point.Lon - (origin?.Lon ?? 0), 360) * squeeze * KmPerDegree),
            (float)(((origin?.Lat ?? 0) - point.Lat) * KmPerDegree)
        );
    }
}
