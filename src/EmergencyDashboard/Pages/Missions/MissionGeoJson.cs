using System.Text.Json;
using EmergencyDashboard.Live.Feed;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>A mission's zones and roads with their results so far, for a GIS. Anything without coordinates has no geometry.</summary>
internal static class MissionGeoJson
{
    public static byte[] Write(LiveFrame frame)
    {
        var (side, places) = (
            frame.Sides[0],
            frame.Map.Zones.ToDictionary(
                zone => zone.Id,
                zone => zone is { Lon: { } lon, Lat: { } lat } ? new[] { lon, lat } : null
            )
        );
        var zones = frame.Map.Zones.Zip(side.Zones, (place, zone) => Feature(
                places[zone.Id] is { } point ? new { type = "Point", coordinates = point } : null,
                new
                {
                    kind = "zone",
                    id = zone.Id,
                    name = place.Name,
                    nominalNeed = place.NominalNeed,
                    actualNeed = zone.ActualNeed,
                    assessed = zone.Assessed,
                    deliveredKg = zone.DeliveredKg,
                    rescued = zone.Rescued,
                    reached = zone.Reached,
                    satisfaction = zone.Satisfaction,
                    unservedReason = zone.UnservedReason,
                }
            ));
        var courses = frame.Setup.Loaded.Scenario.Links.ToDictionary(link => link.Id, link => link.Geometry);
        var links = frame.Map.Links.Zip(side.Links, (road, link) => Feature(
                Line(road) is { } line ? new { type = "LineString", coordinates = line } : null,
                new
                {
                    kind = "link",
                    id = road.Id,
                    from = road.From,
                    to = road.To,
                    minutes = 60 * road.Hours,
                    estimated = road.Estimated,
                    oneWay = road.OneWay,
                    minutesBack = 60 * road.HoursBack,
                    closed = link.Closed,
                    known = link.Known,
                }
            ));
        return JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                type = "FeatureCollection",
                description = MissionTexts.Source(frame),
                features = zones.Concat(links),
            }
        );

        IEnumerable<double[]>? Line(MapLink road) =>
            courses[road.Id]?.Select(point => new[] { point.Lon, point.Lat })
            ?? (places[road.From] is { } from && places[road.To] is { } to ? [from, to] : null);
    }

    private static object Feature(object? geometry, object properties) =>
        new
        {
            type = "Feature",
            geometry,
            properties,
        };
}
