using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Layers;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>Writes a reduced network as a scenario's junctions, links and closures.</summary>
internal static class NetworkLinks
{
    /// <summary>
    /// Our own guess for a crew to put up a temporary crossing. The usual hours are for clearing rubble.
    /// </summary>
    public const double FallenBridgeHours = 72;

    /// <summary>How far a stored course may stray from its road.</summary>
    public const double DrawingKm = 0.012;

    private const double WalkKmPerHour = 4;
    private const double ShortestMinutes = 0.01;

    /// <summary>The first links are the stretches, in their order.</summary>
    public static Scenario AddTo(Scenario scenario, StretchGraph roads, Access[] accesses)
    {
        var names = new NetworkNames(scenario.Zones);
        var places = scenario.Zones.Zip(accesses, (zone, access) => (Zone: zone, Access: access)).ToArray();
        var zoneAt = new Dictionary<int, Zone>();
        foreach (var (zone, access) in places.Where(place => place.Access.Walk is null))
            zoneAt.TryAdd(access.Node, zone);

        List<Zone> junctions = [];
        List<Link> links = [];
        HashSet<int> countedBridges = [];
        foreach (var either in roads.Stretches)
        {
            var stretch = double.IsFinite(either.Minutes) ? either : either.LeavingFrom(either.To);
            var from = ZoneAt(stretch.From, stretch.Points[0]);
            var to = ZoneAt(stretch.To, stretch.Points[^1]);
            // A bridge with a junction on it counts on the first of its links.
            var counted =
                (stretch.MidBridge.From && !countedBridges.Add(stretch.From) ? 1 : 0)
                + (stretch.MidBridge.To && !countedBridges.Add(stretch.To) ? 1 : 0);
            links.Add(
                LinkOf(stretch, from, to) with
                {
                    Name = names.Link(stretch, from, to),
                    Bridges = Math.Max(0, stretch.Bridges - counted),
                }
            );
        }

        foreach (var (zone, access) in places)
        {
            var roadside = ZoneAt(access.Node, access.Roadside);
            if (access.Walk is { } walk)
                links.Add(TrailTo(zone, roadside, walk) with { Name = names.Trail(zone) });
            else if (!ReferenceEquals(roadside, zone))
                links.Add(new Link("", roadside.Id, zone.Id, ShortestMinutes, Km: 0));
        }

        var named = ScenarioFile.NameLinks([.. links]);
        return scenario with
        {
            Zones = [.. scenario.Zones, .. junctions],
            Links = named,
            Disruptions =
            [
                .. named
                    .Zip(roads.Stretches)
                    .Where(pair => pair.Second.IsClosed)
                    .Select(pair => new CloseLink(pair.First.Id, Announced: true)),
            ],
        };

        Zone ZoneAt(int node, GeoPoint point)
        {
            if (zoneAt.TryGetValue(node, out var known))
                return known;
            junctions.Add(names.Junction(point));
            zoneAt[node] = junctions[^1];
            return junctions[^1];
        }
    }

    private static Link LinkOf(Stretch stretch, Zone from, Zone to)
    {
        var minutes = Rounded(stretch.Minutes);
        var isOneWay = double.IsInfinity(stretch.MinutesBack);
        return new Link("", from.Id, to.Id, minutes, Km: Math.Round(stretch.Km, 3))
        {
            IsOneWay = isOneWay,
            IsLightOnly = stretch.IsLightOnly,
            MinutesBack = isOneWay || Rounded(stretch.MinutesBack) == minutes ? null : Rounded(stretch.MinutesBack),
            ClearHours = stretch.Closures.Any(closure => closure.IsOfBridge) ? FallenBridgeHours : null,
            Geometry = Shapes.Simplified(stretch.Points, DrawingKm),
        };
    }

    private static double Rounded(double minutes) => Math.Max(ShortestMinutes, Math.Round(minutes, 3));

    private static Link TrailTo(Zone place, Zone from, GeoPoint[] walk)
    {
        var km = Earth.Km(walk);
        return new Link("", from.Id, place.Id, Rounded(60 * km / WalkKmPerHour), Km: Math.Round(km, 3))
        {
            IsFootOnly = true,
            Geometry = Shapes.Simplified(walk, DrawingKm),
        };
    }
}
