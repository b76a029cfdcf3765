using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Policies;

/// <summary>
/// Each team visits its listed zones in order, by the fastest known route and with full orders.
/// A repair crew lists links. With goods, a supply point's id is a trip to fill that hub, and each stop is one load.
/// </summary>
internal sealed class PlanPolicy(IReadOnlyDictionary<string, ImmutableArray<string>> zonesByTeam) : IPolicy
{
    private const string HubPrefix = "hub:";

    public IReadOnlyDictionary<string, ImmutableArray<string>> ZonesByTeam => zonesByTeam;

    /// <summary>The stop that fills a hub: its id, marked if a zone has the same.</summary>
    public static string StopAt(Region region, int point) =>
        region.SupplyPoints[point].Id is var id && region.ZoneIndex.ContainsKey(id) ? HubPrefix + id : id;

    /// <summary>Null if a supply team's stop is a zone.</summary>
    public static int? HubOf(Region region, string stop) =>
        region.ZoneIndex.ContainsKey(stop) ? null
        : region.SupplyPointIndex.TryGetValue(stop, out var point) ? point
        : region.SupplyPointIndex[stop[HubPrefix.Length..]];

    public IReadOnlyList<Problem> Check(Scenario scenario)
    {
        var checks = new Checks();
        var kinds = TeamRoster.Everyone(scenario).ToLookup(team => team.Id, team => team.Kind);
        var teams = kinds.Select(team => team.Key).ToHashSet();
        var zones = scenario.Zones.Select(zone => zone.Id).ToHashSet();
        var links = scenario.Links.Select(link => link.Id).ToHashSet();
        var zonesAndHubs = zones
            .Concat(
                scenario
                    .SupplyPoints.Where(point => scenario.HasGoods && point.Zone is not null)
                    .SelectMany(point => new[] { point.Id, HubPrefix + point.Id })
            )
            .ToHashSet();
        foreach (var (team, stops) in zonesByTeam)
        {
            checks.Known($"plan.{team}", team, teams, "team");
            var isCrew = kinds[team].Contains(TeamKind.Repair);
            var places = kinds[team].Contains(TeamKind.Supply) ? zonesAndHubs : zones;
            var what =
                isCrew ? "link"
                : places.Count > zones.Count ? "zone or hub"
                : "zone";
            foreach (var (index, stop) in stops.Index())
                checks.Known($"plan.{team}[{index}]", stop, isCrew ? links : places, what);
        }

        return checks.Problems;
    }

    public Appraisal Appraise(Decision decision) =>
        new("A plan gives no values: the team takes its next listed zone", new double?[decision.Options.Length]);

    // A stop that cannot be made now is passed over, and is made later if that changes.
    public int Choose(Decision decision)
    {
        var region = decision.Situation.Region;
        var team = decision.Team;
        var finished = (team.Kind == TeamKind.Repair ? team.ClearedLinks : team.FinishedZones).ToList();
        var filled = team.FilledHubs.ToList();
        foreach (var stop in zonesByTeam.GetValueOrDefault(team.Team.Id, []))
        {
            int best;
            if (team.Kind == TeamKind.Repair)
                best = BestFor(decision, region.LinkIndex[stop], finished, option => option.Blockage);
            else if (HubOf(region, stop) is { } hub)
                best = BestFor(decision, hub, filled, option => option.Goods?.UnloadPoint);
            else
                best = BestFor(decision, region.ZoneIndex[stop], finished, option =>
                    option.Goods?.UnloadPoint is null ? option.Zone : null
                );

            if (best != Decision.NoOption)
                return best;
        }

        // No plan can list the blockages that weeks will bring to light, and each would cut a valley off for good.
        var clearsOthers = region.HasGoods && team.Kind == TeamKind.Repair && zonesByTeam.ContainsKey(team.Team.Id);
        return clearsOthers ? new RatePolicy().Choose(decision) : Decision.NoOption;
    }

    /// <summary>A truck loads where that hands out the most for each hour, and a crew comes from the nearer end.</summary>
    /// <param name="finished">The stop is taken off this list, if it is on it.</param>
    private static int BestFor(Decision decision, int stop, List<int> finished, Func<Option, int?> stopOf)
    {
        var best = Decision.NoOption;
        if (finished.Remove(stop))
            return best;
        var bestRate = -1.0;
        for (var index = 0; index < decision.Options.Length; index++)
        {
            ref readonly var option = ref decision.Options[index];
            var isPlain =
                option.Goods is not null || (option.Route == RouteKind.Fastest && option.Share is not (> 0 and < 1));
            if (stopOf(option) != stop || !isPlain)
                continue;
            var amount = option.Blockage is null ? option.Goods?.Cargo.Kg ?? option.People : 1;
            var rate = amount / Math.Max(option.ExpectedHours, 1e-9);
            if (rate > bestRate)
                (best, bestRate) = (index, rate);
        }

        return best;
    }
}
