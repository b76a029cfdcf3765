using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>Shortlists, from the map alone, where a new store or hub could help.</summary>
internal static class StoreSites
{
    private const int MostRoadHeads = 6;
    private const int MostPlaces = 4;

    /// <summary>Zone ids: where a larger carrier hands over to a smaller, and the large places that are hardest to supply.</summary>
    /// <param name="worst">Each place has its largest need in any of the earthquakes.</param>
    public static string[] In(Scenario worst)
    {
        var region = new Region(worst);
        int[] own = [.. region.PointZones.Where(zone => zone != TeamStatus.NoZone)];
        int[] places = [.. Enumerable.Range(0, region.Zones.Length).Where(zone => region.Zones[zone].NominalNeed > 0)];
        var byTruck = Reached(region, own.Where((_, point) => !region.SupplyPoints[point].IsHub), link =>
            !link.IsLightOnly
        );
        var byTractor = Reached(region, own, _ => true);
        var heads = region
            .Links.SelectMany(
                link => new[] { link.From, link.To },
                (link, end) => (Link: link, Zone: region.ZoneIndex[end])
            )
            .Where(end =>
                end.Link.IsFootOnly ? byTractor.Contains(end.Zone) : end.Link.IsLightOnly && byTruck.Contains(end.Zone)
            )
            .Select(end => end.Zone);
        int[] beyondTrucks = [.. places.Where(place => !byTruck.Contains(place))];
        return
        [
            .. Best(region, own, [.. heads.Distinct()], beyondTrucks, MostRoadHeads)
                .Union(
                    Best(
                        region,
                        own,
                        [.. places.OrderByDescending(place => region.Zones[place].NominalNeed).Take(100)],
                        places,
                        MostPlaces
                    )
                )
                .Select(zone => region.Zones[zone].Id),
        ];
    }

    /// <summary>Each next one spares the most walking, weighted by need, beyond those before it.</summary>
    private static IEnumerable<int> Best(Region region, int[] own, int[] sites, int[] places, int most)
    {
        var hours = Array.ConvertAll(places, place =>
            own.Select(store => Hours(store, place)).DefaultIfEmpty(region.HorizonHours).Min()
        );
        for (var count = 0; count < most && sites.Length > 0; count++)
        {
            var best = sites.MaxBy(Saving);
            if (Saving(best) <= 0)
                yield break;
            yield return best;
            hours = [.. places.Zip(hours, (place, before) => Math.Min(before, Hours(best, place)))];
        }

        double Hours(int site, int place) => Math.Min(region.HorizonHours, region.FootNetwork.HoursFrom(site)[place]);

        double Saving(int site) =>
            places
                .Zip(hours, (place, before) =>
                    region.Zones[place].NominalNeed * Math.Max(0, before - Hours(site, place))
                )
                .Sum();
    }

    private static HashSet<int> Reached(Region region, IEnumerable<int> starts, Func<NetworkLink, bool> mayTake)
    {
        HashSet<int> reached = [];
        var unexplored = new Stack<int>(starts);
        while (unexplored.TryPop(out var zone))
        {
            if (!reached.Add(zone))
                continue;
            foreach (var exit in region.Network.Exits(zone))
            {
                if (mayTake(region.Network[exit.Link]))
                    unexplored.Push(exit.To);
            }
        }
        return reached;
    }
}
