using System.Numerics;

namespace EmergencyDashboard.Pages.Map;

/// <summary>What lies nearest to a click, in map units. A large map draws too few marks for the browser to tell.</summary>
internal static class MapHits
{
    public static string? ZoneNear(this MapGeometry geometry, Vector2 point, float reach, bool orJunction) =>
        Nearest(
            geometry
                .Map.Zones.Where(zone => orJunction || !zone.Junction)
                .Select(zone => (zone.Id, Vector2.Distance(point, geometry.Point(zone.Id)))),
            reach
        );

    public static string? LinkNear(this MapGeometry geometry, Vector2 point, float reach) =>
        Nearest(geometry.Map.Links.Select(link => (link.Id, Distance(point, geometry.Points(link.Id)))), reach);

    private static string? Nearest(IEnumerable<(string Id, float Away)> candidates, float reach) =>
        candidates.Where(candidate => candidate.Away < reach).OrderBy(candidate => candidate.Away).FirstOrDefault().Id;

    private static float Distance(Vector2 point, Vector2[] line) =>
        line.Zip(line.Skip(1), (from, to) => Distance(point, from, to)).Min();

    private static float Distance(Vector2 point, Vector2 from, Vector2 to)
    {
        var share = from == to ? 0 : Vector2.Dot(point - from, to - from) / Vector2.DistanceSquared(from, to);
        return Vector2.Distance(point, Vector2.Lerp(from, to, Math.Clamp(share, 0, 1)));
    }
}
