using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Search;

/// <summary>Makes a plan that lists every zone still to do.</summary>
internal static class FirstDraft
{
    /// <summary>
    /// Keeps what is left of an earlier plan.
    /// Each new zone goes to the team that is free first, by the most people for each hour.
    /// </summary>
    public static Plan For(PlanningProblem problem, Plan? earlier, CancellationToken cancellation = default)
    {
        if (earlier is not null && problem.Region.Rules.SharesZones)
            earlier = OnNewPortions(earlier, problem);
        List<int>[] routes = [.. problem.Teams.Select(_ => new List<int>())];
        Fill(problem.Suppliers, problem.ToSupply);
        Fill(problem.Assessors, problem.ToAssess);
        return new Plan(
            [.. routes.Select(route => route.ToArray())],
            earlier?.OrderChoices ?? new OrderChoice[problem.Targets.Length],
            problem
        );

        void Fill(int[] teams, int[] zones)
        {
            var missing = zones.ToHashSet();
            foreach (var team in teams)
                routes[team].AddRange((earlier?.Routes.ElementAtOrDefault(team) ?? []).Where(missing.Remove));
            if (missing.Count == 0)
                return;

            var ends = teams.ToDictionary(
                team => team,
                team => routes[team].Aggregate(Start(problem, team), (end, zone) => After(problem, team, end, zone))
            );
            List<int> left = [.. zones.Where(missing.Contains)];
            while (left.Count > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                var team = teams.MinBy(candidate => ends[candidate].Hour);
                var end = ends[team];
                var zone = left.MaxBy(candidate =>
                    problem.Targets[candidate].Priority
                    * problem.Targets[candidate].Unmet
                    / (After(problem, team, end, candidate).Hour - end.Hour + 1e-9)
                );
                left.Remove(zone);
                routes[team].Add(zone);
                ends[team] = After(problem, team, end, zone);
            }
        }
    }

    /// <summary>
    /// Need is cut anew for each plan. Every stop takes a portion of its zone, the soonest stops first.
    /// </summary>
    private static Plan OnNewPortions(Plan earlier, PlanningProblem problem)
    {
        int[][] left = [.. earlier.Routes.Select((route, team) => NotYetOrdered(earlier, team, problem))];
        List<int>[] routes = [.. left.Select(_ => new List<int>())];
        var choices = new OrderChoice[problem.Targets.Length];
        var taken = new int[problem.Region.Zones.Length];
        var stops = left.SelectMany((route, team) => route.Select((target, position) => (team, target, position)));
        foreach (var (team, target, _) in stops.OrderBy(stop => stop.position))
        {
            var zone = earlier.Problem.Targets[target].Zone;
            var portions = problem.SupplyTargetsAt(zone);
            if (taken[zone] == portions.Length)
                continue;
            var portion = portions[taken[zone]++];
            routes[team].Add(portion);
            choices[portion] = earlier.OrderChoices[target];
        }

        return new Plan([.. routes.Select(route => route.ToArray())], choices, problem);
    }

    /// <summary>
    /// A team's route without its first stop, if it has been sent there since and one job covers that.
    /// </summary>
    private static int[] NotYetOrdered(Plan earlier, int team, PlanningProblem problem)
    {
        var route = earlier.Routes[team];
        if (route.Length == 0)
            return route;
        var first = earlier.Problem.Targets[route[0]];
        var wasSent = problem.Teams[team].DispatchHour > earlier.Problem.Teams[team].DispatchHour;
        var isCovered = problem.Teams[team].Zone == first.Zone && first.Unmet <= earlier.Problem.JobPeople;
        return wasSent && isCovered ? route[1..] : route;
    }

    private static (int Zone, double Hour) Start(PlanningProblem problem, int team) =>
        problem.Teams[team] is { HasTask: true } busy
            ? After(problem, team, (busy.Zone, busy.Hour), busy.Target)
            : (problem.Teams[team].Zone, problem.Hour);

    private static (int Zone, double Hour) After(
        PlanningProblem problem,
        int team,
        (int Zone, double Hour) end,
        int zone
    )
    {
        var planned = problem.Teams[team];
        var target = problem.Targets[zone];
        var drive = Math.Min(
            problem.Travel.From(end.Zone)[target.Zone] / planned.SpeedFactor,
            problem.Region.HorizonHours
        );
        return (
            target.Zone,
            end.Hour
                + drive
                + planned.HoursPerZone
                + (
                    planned.HoursPerPerson
                    * (
                        planned.Kind switch
                        {
                            TeamKind.Supply => target.Unmet,
                            TeamKind.Assessment => target.AssessedPeople,
                        }
                    )
                )
        );
    }
}
