using System.Numerics;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>Lays out a scenario that may not be valid yet, by leaving out whatever cannot be drawn.</summary>
internal static class SketchLayout
{
    /// <summary>
    /// It has all of the scenario's zones, in their order. Each lies at its own coordinates, and not at the roadside
    /// as in a mission, so that it stays where it is dropped.
    /// </summary>
    public static MapView Of(Scenario scenario)
    {
        var region = new Region(Drawable(scenario));
        var zones = region.Zones;
        var layout =
            zones.Length < 2
                ? new ZoneLayout(new Vector2[zones.Length], zones.Any(zone => zone.Location is not null))
                : ZoneLayout.Of(zones, region.Network);
        if (!layout.IsGeographic || zones.Any(zone => zone.Location is null))
            return MapLayout.Of(region, layout, ZoneLayout.Projection(zones));

        // The exact mean latitude moves with any place, which would shift every mark and have the whole map sent again.
        var project = ZoneLayout.Projection(zones, Math.Round(zones.Average(zone => zone.Lat) ?? 0, 1));
        Vector2[] points = [.. zones.Select(zone => project(zone.Location.GetValueOrDefault()))];
        return MapLayout.Of(region, layout with { Points = points }, project);
    }

    /// <summary>All that a map of it is drawn from, to tell whether it has to be drawn again.</summary>
    public static object InputsOf(Scenario of) =>
        (of.Zones, of.Links, of.SupplyPoints, of.Backdrop, of.Quake, of.Attribution, of.Disruptions);

    private static Scenario Drawable(Scenario scenario)
    {
        HashSet<string> zoneIds = [];
        HashSet<string> linkIds = [];
        ImmutableArray<Zone> zones =
        [
            .. scenario.Zones.Select(zone =>
                OnEarth(zone) with
                {
                    Id = Unique(zone.Id, zoneIds),
                    Name = zone.DisplayName,
                }
            ),
        ];
        return scenario with
        {
            TravelTimeFactor = 1,
            HorizonHours = Scenario.DefaultHorizonHours,
            StartsAt = null,
            TimeZone = null,
            Zones = zones,
            Links =
            [
                .. scenario
                    .Links.Where(link => zoneIds.Contains(link.From) && zoneIds.Contains(link.To) && link.Minutes > 0)
                    .Select(link =>
                        link with
                        {
                            Id = Unique(link.Id, linkIds),
                            MinutesBack = link.MinutesBack > 0 ? link.MinutesBack : null,
                        }
                    ),
            ],
            SupplyPoints =
            [
                .. scenario
                    .SupplyPoints.Where(point => point.Zone is { } zone && zoneIds.Contains(zone))
                    .Select(
                        (point, index) =>
                            point with
                            {
                                // A store at a junction is labelled by its id, which may be half typed.
                                Id =
                                    point.Id.Length > 0
                                    && scenario.SupplyPoints.Count(other => other.Id == point.Id) == 1
                                        ? point.Id
                                        : $"{point.Id} ({index + 1})",
                                Arrivals =
                                [
                                    .. point
                                        .Arrivals.Where(IsOfAGood)
                                        .Select(arrival => arrival with { EveryHours = null }),
                                ],
                            }
                    ),
            ],
        };

        bool IsOfAGood(Arrival arrival) => scenario.Goods.Any(good => good.Id == arrival.Good);
    }

    private static Zone OnEarth(Zone zone) =>
        zone is { Lat: >= -90 and <= 90, Lon: >= -180 and <= 180 } ? zone : zone with { Lat = null, Lon = null };

    private static string Unique(string id, HashSet<string> taken)
    {
        while (!taken.Add(id))
            id = $"{id} ({taken.Count + 1})";
        return id;
    }
}
