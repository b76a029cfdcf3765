using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>Changes that touch more than one part of a scenario.</summary>
internal static class ScenarioEdits
{
    public static string FreeId(string stem, IEnumerable<string> used)
    {
        var taken = used.ToHashSet();
        return Enumerable
            .Range(1, taken.Count + 1)
            .Select(number => $"{stem}{number}")
            .First(id => !taken.Contains(id));
    }

    /// <summary>Whatever named the zone follows it to a new id, unless that id is another zone's.</summary>
    public static Scenario WithZone(this Scenario scenario, int index, Zone zone)
    {
        var old = scenario.Zones[index].Id;
        var zones = scenario.Zones.SetItem(index, zone);
        scenario = scenario with { Links = LinksAfterMove(scenario.Links, scenario.Zones[index], zone.Location) };
        if (zones.Any(other => other.Id == old) || zones.Count(other => other.Id == zone.Id) > 1)
            return scenario with { Zones = zones };
        return scenario with
        {
            Zones = zones,
            Links = [.. scenario.Links.Select(link => link with { From = Follow(link.From), To = Follow(link.To) })],
            Teams = [.. scenario.Teams.Select(Moved)],
            SupplyPoints =
            [
                .. scenario.SupplyPoints.Select(point =>
                    point with
                    {
                        Zone = point.Zone is null ? null : Follow(point.Zone),
                        Serves = point.Serves?.Select(Follow).ToImmutableArray(),
                    }
                ),
            ],
            Disruptions = [.. scenario.Disruptions.Select(disruption => disruption.Changed(Followed))],
        };

        string Follow(string id) => id == old ? zone.Id : id;

        Team Moved(Team team) => team with { Start = Follow(team.Start) };

        Disruption? Followed(DisruptionField field) =>
            field switch
            {
                IdField { Of: IdKind.Zone } id => id.With(Follow(id.Value)),
                NewTeamField team => team.With(Moved(team.Value)),
                _ => null,
            };
    }

    /// <summary>
    /// A drawn road goes on to its zone's new place. Else maps would show the zone at the road's old end.
    /// </summary>
    private static ImmutableArray<Link> LinksAfterMove(ImmutableArray<Link> links, Zone zone, GeoPoint? to)
    {
        if (to is not { Lat: >= -90 and <= 90, Lon: >= -180 and <= 180 } place || place == zone.Location)
            return links;
        return [.. links.Select(link => link.Geometry is { Length: > 1 } course ? Extended(link, course) : link)];

        Link Extended(Link link, ImmutableArray<GeoPoint> course) =>
            link.From == zone.Id
                ? link with
                {
                    Geometry = [place, .. course[0] == zone.Location ? course[1..] : course],
                }
            : link.To == zone.Id
                ? link with
                {
                    Geometry = [.. course[^1] == zone.Location ? course[..^1] : course, place],
                }
            : link;
    }

    /// <summary>Its links go with it. A team that started there is left for the user to place.</summary>
    public static Scenario WithoutZone(this Scenario scenario, int index)
    {
        var id = scenario.Zones[index].Id;
        var zones = scenario.Zones.RemoveAt(index);
        return zones.Any(other => other.Id == id)
            ? scenario with
            {
                Zones = zones,
            }
            : scenario with
            {
                Zones = zones,
                Links = scenario.Links.RemoveAll(link => link.From == id || link.To == id),
                SupplyPoints =
                [
                    .. scenario.SupplyPoints.Select(point => point with { Serves = point.Serves?.Remove(id) }),
                ],
            };
    }

    /// <summary>The script follows it to a new id, unless that id is another supply point's.</summary>
    public static Scenario WithSupplyPoint(this Scenario scenario, int index, SupplyPoint point)
    {
        var old = scenario.SupplyPoints[index].Id;
        var points = scenario.SupplyPoints.SetItem(index, point);
        var follows = points.All(other => other.Id != old) && points.Count(other => other.Id == point.Id) == 1;
        return (follows ? scenario.WithIdFollowed(IdKind.SupplyPoint, old, point.Id) : scenario) with
        {
            SupplyPoints = points,
        };
    }

    /// <summary>With goods it starts empty, as a hub.</summary>
    public static Scenario WithNewSupplyPoint(this Scenario scenario) =>
        scenario with
        {
            SupplyPoints = scenario.SupplyPoints.Add(
                new SupplyPoint(
                    FreeId("store-", scenario.SupplyPoints.Select(point => point.Id)),
                    scenario.HasGoods ? 0 : 1000,
                    scenario.Zones.FirstOrDefault()?.Id ?? ""
                )
            ),
        };

    /// <summary>Changes only the disruptions.</summary>
    public static Scenario WithIdFollowed(this Scenario scenario, IdKind kind, string old, string renamed) =>
        scenario with
        {
            Disruptions =
            [
                .. scenario.Disruptions.Select(disruption =>
                    disruption.Changed(field =>
                        field is IdField id && id.Of == kind && id.Value == old ? id.With(renamed) : null
                    )
                ),
            ],
        };

    public static Scenario WithNewZone(this Scenario scenario, double? lat = null, double? lon = null) =>
        scenario with
        {
            Zones = scenario.Zones.Add(
                new Zone(FreeId("Z", scenario.Zones.Select(zone => zone.Id)), 100) { Lat = lat, Lon = lon }
            ),
        };

    /// <summary>Its time is a first guess, and is marked as estimated until someone types one.</summary>
    public static Scenario WithNewLink(this Scenario scenario, Zone from, Zone to)
    {
        var km = ZoneLayout.Project([from, to]) is [{ } start, { } end]
            ? Math.Round(LinkGuess.Detour * (start - end).Length(), 1)
            : (double?)null;
        var id = scenario.Links.Any(link => link.Id == $"{from.Id}-{to.Id}")
            ? FreeId($"{from.Id}-{to.Id}-", scenario.Links.Select(link => link.Id))
            : $"{from.Id}-{to.Id}";
        return scenario with
        {
            Links = scenario.Links.Add(
                new Link(
                    id,
                    from.Id,
                    to.Id,
                    Math.Max(1, Math.Round(60 / LinkGuess.KmPerHour * km ?? 60)),
                    0,
                    km,
                    IsEstimated: true
                )
            ),
        };
    }
}
