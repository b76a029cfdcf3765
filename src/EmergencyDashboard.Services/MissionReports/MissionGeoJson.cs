using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Geography;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Services.MissionReports;

/// <summary>A mission's zones and roads with their results so far, for a GIS. </summary>
internal static class MissionGeoJson
{
    public static byte[] Write(LiveFrame frame)
    {
        var side = frame.Sides[0];
        var places = frame.Map.Zones.ToDictionary(
            zone => zone.Id,
            zone => zone is { Lon: { } lon, Lat: { } lat } ? new GeoPoint(lon, lat) : (GeoPoint?)null
        );
        var zones = frame.Map.Zones.Zip(side.Zones.Index(), (place, entry) => Place(place, entry.Item, entry.Index));
        var courses = frame.Setup.Loaded.Scenario.Links.ToDictionary(link => link.Id, link => link.Geometry);
        var links = frame.Map.Links.Zip(side.Links, (mapLink, link) => GeoJson.Line(
                Line(mapLink),
                new
                {
                    kind = "link",
                    id = mapLink.Id,
                    from = mapLink.From,
                    to = mapLink.To,
                    minutes = 60 * mapLink.Hours,
                    estimated = mapLink.Estimated,
                    oneWay = mapLink.OneWay,
                    name = mapLink.Name,
                    footOnly = mapLink.FootOnly,
                    lightOnly = mapLink.LightOnly || link.Limited,
                    attribution = frame.Map.Attribution,
                    minutesBack = 60 * mapLink.HoursBack,
                    closed = link.Closed,
                    known = link.Known,
                }
            ));
        return GeoJson.Write(MissionLabels.Source(frame), zones.Concat(links));

        object Place(MapZone place, ZoneView zone, int index) =>
            GeoJson.Point(
                places[zone.Id],
                new
                {
                    kind = place.Junction ? "junction" : "zone",
                    id = zone.Id,
                    name = place.Name,
                    nominalNeed = place.NominalNeed,
                    mmi = place.Mmi,
                    actualNeed = zone.ActualNeed,
                    assessed = zone.Assessed,
                    deliveredKg = zone.DeliveredKg,
                    rescued = zone.Rescued,
                    reached = zone.Reached,
                    satisfaction = zone.Satisfaction,
                    unservedReason = zone.UnservedReason,
                },
                side.Relief is { } relief ? Cover(relief, index) : []
            );

        IEnumerable<GeoPoint>? Line(MapLink mapLink) =>
            courses[mapLink.Id]
            ?? (places[mapLink.From] is { } from && places[mapLink.To] is { } to ? [from, to] : null);
    }

    /// <summary>Flat fields, since a GIS cannot style a map by a nested one. Where nobody is in need there is no share.</summary>
    private static IEnumerable<(string, object?)> Cover(ReliefProgress relief, int zone)
    {
        var isInNeed = relief.PeopleInNeed(relief.Today, zone) > 0;
        yield return ("hasHadNothing", relief.Results.ZonesWithNothing.Contains(zone));
        yield return ("landing", relief.Region.Zones[zone].AllowsLanding);
        yield return ("hasStore", relief.Region.PointZones.Contains(zone));
        foreach (var (index, good) in relief.Region.Basket.Goods.Index())
        {
            yield return ($"cover_{good.Id}", isInNeed ? relief.Today.Share(zone, index) : null);
            yield return (
                $"meanCover_{good.Id}",
                isInNeed ? relief.Results.Days.Average(day => day.Share(zone, index)) : null
            );
        }
    }
}
