using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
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

    /// <summary>
    /// Its estimated roads follow it to a new position. Whatever named it follows it to a new id, unless that id is
    /// another zone's.
    /// </summary>
    public static Scenario WithZone(this Scenario scenario, int index, Zone zone)
    {
        var old = scenario.Zones[index].Id;
        var zones = scenario.Zones.SetItem(index, zone);
        scenario = scenario with { Links = LinksAfterMove(scenario, scenario.Zones[index], zone) };
        if (zone.Id == old || zones.Any(other => other.Id == old) || zones.Count(other => other.Id == zone.Id) > 1)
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
    private static ImmutableArray<Link> LinksAfterMove(Scenario scenario, Zone zone, Zone moved)
    {
        if (moved.Location is not { Lat: >= -90 and <= 90, Lon: >= -180 and <= 180 } place || place == zone.Location)
            return scenario.Links;
        if (!scenario.Links.Any(Touches))
            return scenario.Links;
        var estimates = new EstimatedRoads(scenario);
        estimates.Move(moved with { Id = zone.Id });
        return [.. scenario.Links.Select(link => Touches(link) ? Followed(link) : link)];

        bool Touches(Link link) => link.From == zone.Id || link.To == zone.Id;

        Link Followed(Link link) =>
            estimates.Updated(link.Geometry is { Length: > 1 } course ? Extended(link, course) : link);

        Link Extended(Link link, ImmutableArray<GeoPoint> course) =>
            link.From == zone.Id
                ? link with
                {
                    Geometry = [place, .. course[0] == zone.Location ? course[1..] : course],
                }
                : link with
                {
                    Geometry = [.. course[^1] == zone.Location ? course[..^1] : course, place],
                };
    }

    /// <summary>An import names roads and junctions after the places near them, so those names follow.</summary>
    public static Scenario WithZoneName(this Scenario scenario, int index, string name)
    {
        var old = scenario.Zones[index].DisplayName;
        scenario = scenario with { Zones = scenario.Zones.SetItem(index, scenario.Zones[index] with { Name = name }) };
        if (scenario.Zones.Any(zone => zone.DisplayName == old))
            return scenario;
        return scenario with
        {
            Zones =
            [
                .. scenario.Zones.Select(zone =>
                    zone.IsJunction && Mentions(zone.Name) ? zone with { Name = Renamed(zone.Name) } : zone
                ),
            ],
            Links =
            [
                .. scenario.Links.Select(link => Mentions(link.Name) ? link with { Name = Renamed(link.Name) } : link),
            ],
        };

        bool Mentions([NotNullWhen(true)] string? text) => text?.Contains(old, StringComparison.Ordinal) == true;

        string Renamed(string text) =>
            Regex.Replace(text, $@"(?<=^|–| near |^trail to ){Regex.Escape(old)}(?=$|–| \([0-9]+\)$)", _ => name);
    }

    /// <summary>The script follows it to a new id.</summary>
    public static Scenario WithLink(this Scenario scenario, int index, Link link) =>
        scenario.WithIdFollowed(IdKind.Link, scenario.Links[index].Id, link.Id) with
        {
            Links = scenario.Links.SetItem(index, link),
        };

    /// <summary>The script follows it to a new id.</summary>
    public static Scenario WithTeam(this Scenario scenario, int index, Team team) =>
        scenario.WithIdFollowed(IdKind.Team, scenario.Teams[index].Id, team.Id) with
        {
            Teams = scenario.Teams.SetItem(index, team),
        };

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

    /// <summary>A store that is named after its place takes the new place's name, if that is free.</summary>
    public static Scenario WithStoreMoved(this Scenario scenario, int index, string? zone)
    {
        var point = scenario.SupplyPoints[index];
        var id =
            point.Id == NameAt(point.Zone)
            && NameAt(zone) is { } name
            && scenario.SupplyPoints.All(other => other.Id != name)
                ? name
                : point.Id;
        return scenario.WithSupplyPoint(index, point with { Id = id, Zone = zone });

        string? NameAt(string? place) =>
            scenario.Zones.FirstOrDefault(other => other.Id == place) is { IsJunction: false } found
                ? StoreName(found)
                : null;
    }

    public static string StoreName(Zone place) => $"{place.DisplayName} store";

    /// <summary>Changes only the disruptions.</summary>
    public static Scenario WithIdFollowed(this Scenario scenario, IdKind kind, string old, string renamed) =>
        old == renamed
            ? scenario
            : scenario with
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
}
