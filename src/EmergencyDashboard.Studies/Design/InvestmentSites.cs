using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Studies.Design;

/// <summary>Shortlists, from the map alone, the roads and places that are worth running missions for.</summary>
internal static class InvestmentSites
{
    private const int MostRoads = 16;
    private const int MostDepots = 12;
    private const int MostDepotCandidates = 300;

    /// <summary>
    /// By the chance that each breaks, times the need whose fastest route from the supplies takes it.
    /// </summary>
    public static IEnumerable<string> Roads(Scenario scenario)
    {
        var region = new Region(scenario);
        var knowledge = new LinkKnowledge(region.Network);
        var needBeyond = new double[region.Links.Length];
        foreach (var source in Sources(scenario, region))
        {
            var routes = new RouteFinder(region.Network, knowledge);
            routes.StartFrom(source);
            var tree = routes.Tree(RouteKind.Fastest);
            foreach (var zone in InNeed(region).Where(tree.Reaches))
            {
                foreach (var link in tree.LinksTo(zone))
                    needBeyond[link] += region.Zones[zone].NominalNeed;
            }
        }

        return region
            .Links.Index()
            .Where(link => link.Item is { FailureProbability: > 0, IsFootOnly: false })
            .OrderByDescending(link => link.Item.FailureProbability * (1 + needBeyond[link.Index]))
            .Take(MostRoads)
            .Select(link => link.Item.Id);
    }

    /// <summary>
    /// By the driving that each would save, weighted by need. Only a team with a load has a use for one.
    /// </summary>
    public static IEnumerable<string> Depots(Scenario scenario) => Depots(scenario, new Region(scenario), _ => true);

    /// <summary>
    /// Those depots that a truck can fill, and from which a track or a trail goes on, if there are any.
    /// </summary>
    public static IEnumerable<string> Roadheads(Scenario scenario)
    {
        var region = new Region(scenario);
        HashSet<int> byTruck = [];
        var unexplored = new Stack<int>(region.PointZones.Where(zone => zone != TeamStatus.NoZone));
        while (unexplored.TryPop(out var zone))
        {
            if (!byTruck.Add(zone))
                continue;

            foreach (var exit in region.Network.Exits(zone))
            {
                if (!BarsTrucks(region.Links[exit.Link]))
                    unexplored.Push(exit.To);
            }
        }

        var ends = region
            .Links.Where(BarsTrucks)
            .SelectMany(link => new[] { link.From, link.To })
            .Select(id => region.ZoneIndex[id])
            .ToHashSet();
        var roadheads = Depots(scenario, region, zone => byTruck.Contains(zone) && ends.Contains(zone));
        return roadheads.Union(Depots(scenario, region, byTruck.Contains));

        static bool BarsTrucks(Link link) => link.IsFootOnly || link.IsLightOnly;
    }

    private static IEnumerable<string> Depots(Scenario scenario, Region region, Func<int, bool> isAllowed)
    {
        int[] depots = [.. region.PointZones.Where(zone => zone != TeamStatus.NoZone)];
        if (depots.Length == 0 || !scenario.Teams.Any(team => team.IsTruck))
            return [];
        var now = InNeed(region)
            .ToDictionary(
                zone => zone,
                zone => Math.Min(region.HorizonHours, depots.Min(depot => region.Network.HoursFrom(depot)[zone]))
            );
        var reached = now.Keys.Except(depots).Where(zone => now[zone] < region.HorizonHours && isAllowed(zone));
        return reached
            .OrderByDescending(zone => region.Zones[zone].NominalNeed)
            .Take(MostDepotCandidates)
            .OrderByDescending(Saving)
            .Take(MostDepots)
            .Select(zone => region.Zones[zone].Id);

        double Saving(int site) =>
            now.Sum(zone =>
                region.Zones[zone.Key].NominalNeed * Math.Max(0, zone.Value - region.Network.HoursFrom(site)[zone.Key])
            );
    }

    private static IEnumerable<int> InNeed(Region region) =>
        Enumerable.Range(0, region.Zones.Length).Where(zone => region.Zones[zone].NominalNeed > 0);

    private static IEnumerable<int> Sources(Scenario scenario, Region region) =>
        scenario
            .Teams.Where(team => team.Role == TeamRole.Supply)
            .Select(team => region.ZoneIndex[team.Start])
            .Union(region.PointZones.Where(zone => zone != TeamStatus.NoZone));
}
