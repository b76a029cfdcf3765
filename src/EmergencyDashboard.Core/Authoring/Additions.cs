using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>Adds places, roads, stores and teams. Each new one is the last of its list.</summary>
internal static class Additions
{
    private const double UsualStockKg = 1000;
    private const double UsualLoadMinutes = 30;

    public static Scenario WithNewPlace(this Scenario scenario, GeoPoint? at = null)
    {
        var place = scenario.NewZone("Place ", at);
        return scenario with { Zones = scenario.Zones.Add(scenario.WithNeedWorkedOut(place)) };
    }

    /// <summary>A place where nobody is in need, for a store or a team. A road joins it to the nearest.</summary>
    public static Scenario WithNewSite(this Scenario scenario, string stem, GeoPoint? at)
    {
        var site = scenario.NewZone(stem, at).WithCountedNeed(0);
        var added = scenario with { Zones = scenario.Zones.Add(scenario.WithNeedWorkedOut(site)) };
        return scenario.Zones.NearestTo(at) is { } nearest ? added.WithNewLink(site, nearest) : added;
    }

    /// <summary>Its time is a first guess, and is marked as estimated until someone types one.</summary>
    public static Scenario WithNewLink(this Scenario scenario, Zone from, Zone to) =>
        new EstimatedRoads(scenario).Between([(from, to)]);

    /// <summary>With goods it starts empty, as a hub.</summary>
    public static Scenario WithNewSupplyPoint(this Scenario scenario, string? zone) =>
        scenario with
        {
            SupplyPoints = scenario.SupplyPoints.Add(
                new SupplyPoint(
                    ScenarioEdits.FreeId("Store ", scenario.SupplyPoints.Select(point => point.Id)),
                    scenario.HasGoods ? 0 : UsualStockKg,
                    zone,
                    LoadMinutes: scenario.SupplyPoints.FirstOrDefault()?.LoadMinutes ?? UsualLoadMinutes
                )
            ),
        };

    public static Scenario WithNewTeam(this Scenario scenario, TeamType type, string start) =>
        scenario with
        {
            Teams = scenario.Teams.Add(type.NewTeam(scenario, start)),
        };

    public static Scenario WithCopiesOf(this Scenario scenario, Team team, int copies) =>
        scenario with
        {
            Teams = scenario.Teams.AddRange(
                TeamType.FreeNames(scenario, team.Id).Take(copies).Select(name => team with { Id = name })
            ),
        };

    /// <summary>Where a new team or store is put when nobody has said: at a store, or else at the first place.</summary>
    public static string? Home(this Scenario scenario) =>
        scenario.SupplyPoints.Select(point => point.Zone).FirstOrDefault(zone => zone is not null)
        ?? scenario.Zones.FirstOrDefault(zone => !zone.IsJunction)?.Id;

    /// <summary>Null without coordinates.</summary>
    public static Zone? NearestTo(this IEnumerable<Zone> zones, GeoPoint? point) =>
        point is { } from
            ? zones
                .Where(zone => zone.Location is not null)
                .MinBy(zone => Earth.Km(from, zone.Location.GetValueOrDefault()))
            : null;

    private static Zone NewZone(this Scenario scenario, string stem, GeoPoint? at) =>
        scenario.NewPlace(ScenarioEdits.FreeId("Z", scenario.Zones.Select(zone => zone.Id))) with
        {
            Name = ScenarioEdits.FreeId(stem, scenario.Zones.Select(zone => zone.DisplayName)),
            Lat = at?.Lat,
            Lon = at?.Lon,
        };
}
