using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Policies;

/// <summary>
/// Each team visits its listed zones in order, by the fastest known route and with full orders.
/// A repair crew lists links. With goods, a supply point's id is a trip to fill that hub, and each stop is one load.
/// </summary>
internal sealed class PlanPolicy(IReadOnlyDictionary<string, ImmutableArray<string>> zonesByTeam) : IPolicy
{
    public IReadOnlyDictionary<string, ImmutableArray<string>> ZonesByTeam => zonesByTeam;

    public IReadOnlyList<Problem> Check(Scenario scenario)
    {
        var checks = new Checks();
        var kinds = TeamRoster.Everyone(scenario).ToLookup(team => team.Id, team => team.Kind);
        var teams = kinds.Select(team => team.Key).ToHashSet();
        var zones = scenario.Zones.Select(zone => zone.Id).ToHashSet();
        var links = scenario.Links.Select(link => link.Id).ToHashSet();
        var zonesAndHubs = zones
            .Concat(scenario.SupplyPoints.Where(_ => scenario.HasGoods).Select(point => point.Id))
            .ToHashSet();
        foreach (var (team, stops) in zonesByTeam)
        {
            checks.Known($"plan.{team}", team, teams, "team");
            var isCrew = kinds[team].Contains(TeamKind.Repair);
            var places = kinds[team].Contains(TeamKind.Supply) ? zonesAndHubs : zones;
            foreach (var (index, stop) in stops.Index())
                checks.Known($"plan.{team}[{index}]", stop, isCrew ? links : places, isCrew ? "link" : "zone");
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
            else if (region.ZoneIndex.TryGetValue(stop, out var zone))
                best = BestFor(decision, zone, finished, option =>
                    option.Goods?.UnloadPoint is null ? option.Zone : null
                );
            else
                best = BestFor(decision, region.SupplyPointIndex[stop], filled, option => option.Goods?.UnloadPoint);
            if (best != Decision.NoOption)
                return best;
        }

        return Decision.NoOption;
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
