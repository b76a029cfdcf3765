using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Policies;

/// <summary>Each team visits its listed zones in order, by the fastest known route and with full orders.</summary>
internal sealed class PlanPolicy(IReadOnlyDictionary<string, ImmutableArray<string>> zonesByTeam) : IPolicy
{
    public IReadOnlyList<Problem> Check(Scenario scenario)
    {
        var checks = new Checks();
        var teams = TeamRoster.Everyone(scenario).Select(team => team.Id).ToHashSet();
        var zones = scenario.Zones.Select(zone => zone.Id).ToHashSet();
        foreach (var (team, stops) in zonesByTeam)
        {
            checks.Known($"plan.{team}", team, teams, "team");
            foreach (var (index, zone) in stops.Index())
                checks.Known($"plan.{team}[{index}]", zone, zones, "zone");
        }

        return checks.Problems;
    }

    public Appraisal Appraise(Decision decision) =>
        new("A plan gives no values: the team takes its next listed zone", new double?[decision.Options.Length]);

    // A stop that cannot be made now is passed over, and is made later if that changes.
    public int Choose(Decision decision)
    {
        var finished = decision.Team.FinishedZones.ToList();
        foreach (var stop in zonesByTeam.GetValueOrDefault(decision.Team.Team.Id, []))
        {
            var zone = decision.Situation.Region.ZoneIndex[stop];
            if (finished.Remove(zone))
                continue;

            // Only a truck has more than one such option, and it loads where that hands out the most for each hour.
            var best = Decision.NoOption;
            var bestRate = -1.0;
            for (var index = 0; index < decision.Options.Length; index++)
            {
                ref readonly var option = ref decision.Options[index];
                if (option.Zone != zone || option.Route != RouteKind.Fastest || option.Share is > 0 and < 1)
                    continue;
                var rate = option.People / Math.Max(option.ExpectedHours, 1e-9);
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
