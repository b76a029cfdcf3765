using System.Numerics;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.Services.Frames;

/// <summary>Scales a region's layout to the map's units.</summary>
internal static class MapLayout
{
    /// <summary>The longer side of every map, in map units.</summary>
    public const double Extent = 1000;

    public static MapView Of(Region region)
    {
        var layout = ZoneLayout.Of(region.Zones, region.Network);
        var project = ZoneLayout.Projection(region.Zones);
        if (layout.IsGeographic)
            MoveToRoadsides(region, layout.Points, project);
        return Of(region, layout, project);
    }

    public static MapView Of(Region region, ZoneLayout layout, Func<GeoPoint, Vector2> project)
    {
        var (points, isGeographic) = layout;
        Vector2[]?[] courses = [.. region.Links.Select((link, index) => isGeographic ? Course(link, index) : null)];
        Vector2[] all = [.. points, .. courses.SelectMany(course => course ?? [])];
        var corner = all.DefaultIfEmpty().Aggregate(Vector2.Min);
        var size = all.DefaultIfEmpty().Aggregate(Vector2.Max) - corner;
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
            Attribution = region.Attribution,
            Calendar = region.Calendar,
            StoreNames = region.SupplyPointIndex.ToImmutableDictionary(
                point => point.Key,
                point => region.StoreName(point.Value)
            ),
            StartsAt = region.Calendar.HasDates ? region.Calendar.TimeAt(0) : null,
            Goods = region.HasGoods
                ?
                [
                    .. region.Basket.Goods.Select(good => new MapGood(
                        good.Id,
                        good.Name,
                        good.KgPerPerson,
                        good.LastsHours
                    )),
                ]
                : null,
            Backdrop = isGeographic ? new MapBackdrop(region.Backdrop, region.Quake, InUnits) : MapBackdrop.None,
            Grid = isGeographic ? GridOf(region, InUnits) : null,
        };

        Vector2 InUnits(GeoPoint point) => (project(point) - corner) * (float)scale;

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
            var name =
                hasDepot && zone.IsJunction && region.HasGoods
                    ? region.StoreName(region.PointZones.IndexOf(index))
                    : zone.DisplayName;
            return new MapZone(zone.Id, name, zone.NominalNeed, zone.Lat, zone.Lon, x, y, hasDepot)
            {
                Area = zone.Area,
                MaxTeams = zone.MaxTeams,
                Junction = zone.IsJunction,
                Mmi = zone.Mmi,
                NoLanding = !zone.AllowsLanding,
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
                FootOnly = link.IsFootOnly,
                LightOnly = link.IsLightOnly,
                Km = link.Km,
                HoursBack = networkLink.HoursBack == networkLink.Hours ? null : networkLink.HoursBack,
                Course = courses[index]?.Select(Place).ToArray(),
            };
        }
    }

    /// <summary>
    /// A zone that a road passes by is drawn where it is served. Otherwise every team that drove past would be seen to
    /// leave the road.
    /// </summary>
    private static void MoveToRoadsides(Region region, Vector2[] points, Func<GeoPoint, Vector2> project)
    {
        var ends = region
            .Links.Where(link => link.Geometry is not null)
            .SelectMany(link =>
                new[]
                {
                    (Zone: link.From, Point: link.Geometry.GetValueOrDefault()[0]),
                    (Zone: link.To, Point: link.Geometry.GetValueOrDefault()[^1]),
                }
            );
        foreach (var atZone in ends.GroupBy(end => end.Zone, end => end.Point))
        {
            if (atZone.Count() > 1 && atZone.Distinct().Count() == 1)
                points[region.ZoneIndex[atZone.Key]] = project(atZone.First());
        }
    }

    private static MapGrid GridOf(Region region, Func<GeoPoint, Vector2> inUnits)
    {
        var known = region.Zones.Select(zone => zone.Location).OfType<GeoPoint>().First();
        var at = inUnits(known);
        var oneDegreeOn = inUnits(new GeoPoint(known.Lon + 1, known.Lat - 1)) - at;
        var lonPerUnit = 1.0 / oneDegreeOn.X;
        var latPerUnit = 1.0 / oneDegreeOn.Y;
        return new MapGrid(known.Lon - (at.X * lonPerUnit), known.Lat + (at.Y * latPerUnit), lonPerUnit, latPerUnit);
    }
}
