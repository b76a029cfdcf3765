using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>Finds the places that the closures of hour 0 part from the rest.</summary>
internal static class CutOffPlaces
{
    /// <summary>The rest is the part of the network with the most people in need.</summary>
    public static ImmutableArray<Zone> Of(Scenario scenario)
    {
        var closed = scenario.ClosedAtStart();
        if (closed.Count == 0)
            return [];
        var nodes = scenario
            .Zones.Index()
            .DistinctBy(zone => zone.Item.Id)
            .ToDictionary(zone => zone.Item.Id, zone => zone.Index);
        var before = Parts(scenario.Links);
        var after = Parts(scenario.Links.Where(link => !closed.Contains(link.Id)));
        var places = scenario.Zones.Index().Where(zone => !zone.Item.IsJunction).ToArray();
        var rest = places
            .GroupBy(place => after[place.Index])
            .OrderByDescending(part => part.Sum(place => place.Item.NominalNeed))
            .ThenByDescending(part => part.Count())
            .First()
            .First()
            .Index;
        return
        [
            .. places
                .Where(place => before[place.Index] == before[rest] && after[place.Index] != after[rest])
                .Select(place => place.Item),
        ];

        int[] Parts(IEnumerable<Link> links) =>
            new StretchGraph(
                [
                    .. links
                        .Where(link => nodes.ContainsKey(link.From) && nodes.ContainsKey(link.To))
                        .Select(link => new Stretch(
                            nodes[link.From],
                            nodes[link.To],
                            [],
                            0,
                            1,
                            link.IsOneWay ? double.PositiveInfinity : 1
                        )),
                ],
                scenario.Zones.Length
            ).Parts();
    }
}
