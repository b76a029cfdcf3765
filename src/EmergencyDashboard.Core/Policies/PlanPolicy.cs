using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Policies;

/// <summary>
/// Each team visits its listed zones in order, by the fastest known route and with full orders.
/// A repair crew lists links.
/// </summary>
internal sealed class PlanPolicy(IReadOnlyDictionary<string, ImmutableArray<string>> zonesByTeam) : IPolicy
{
    public IReadOnlyDictionary<string, ImmutableArray<string>> ZonesByTeam => zonesByTeam;

    public IReadOnlyList<Problem> Check(Scenario scenario)
    {
        var checks = new Checks();
        var teams = TeamRoster.Everyone(scenario).Select(team => team.Id).ToHashSet();
        var zones = scenario.Zones.Select(zone => zone.Id).ToHashSet();
        var links = scenario.Links.Select(link => link.Id).ToHashSet();
        var crews = TeamRoster
            .Everyone(scenario)
            .Where(team => team.Kind == TeamKind.Repair)
            .Select(team => team.Id)
            .ToHashSet();
        foreach (var (team, stops) in zonesByTeam)
        {
            checks.Known($"plan.{team}", team, teams, "team");
            foreach (var (index, zone) in stops.Index())
                checks.Known(
                    $"plan.{team}[{index}]",
                    zone,
                    crews.Contains(team) ? links : zones,
                    crews.Contains(team) ? "link" : "zone"
                );
        }

        return checks.Problems;
    }

    public Appraisal Appraise(Decision decision) =>
        new("A plan gives no values: the team takes its next listed zone", new double?[decision.Options.Length]);

    // A stop that cannot be made now is passed over, and is made later if that changes.
    public int Choose(Decision decision)
    {
        var isCrew = decision.Team.Kind == TeamKind.Repair;
        var finished = (isCrew ? decision.Team.ClearedLinks : decision.Team.FinishedZones).ToList();
        foreach (var stop in zonesByTeam.GetValueOrDefault(decision.Team.Team.Id, []))
        {
            var region = decision.Situation.Region;
            var zoneOrLink = isCrew ? region.LinkIndex[stop] : region.ZoneIndex[stop];
            if (finished.Remove(zoneOrLink))
                continue;

            // A truck loads where that hands out the most for each hour, and a crew comes from the nearer end.
            var best = Decision.NoOption;
            var bestRate = -1.0;
            for (var index = 0; index < decision.Options.Length; index++)
            {
                ref readonly var option = ref decision.Options[index];
                if (
                    (option.Blockage ?? option.Zone) != zoneOrLink
                    || option.Route != RouteKind.Fastest
                    || option.Share is > 0 and < 1
                )
                    continue;
                var rate = (option.Blockage is null ? option.People.Count : 1) / Math.Max(option.ExpectedHours, 1e-9);
                if (rate > bestRate)
                {
                    best = index;
                    bestRate = rate;
                }
            }

            if (best != Decision.NoOption)
                return best;
        }

        return Decision.NoOption;
    }
}
