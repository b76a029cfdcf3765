using EmergencyDashboard.Core.Knowledge;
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
                if (ends[team].Hour > problem.Region.HorizonHours)
                {
                    // No one gets to these in time, but a later change may bring one forward.
                    foreach (var (index, late) in left.Index())
                        routes[teams[index % teams.Length]].Add(late);
                    break;
                }

                var zone = Best(problem, team, ends[team], left);
                left.Remove(zone);
                routes[team].Add(zone);
                ends[team] = After(problem, team, ends[team], zone);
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

    private static int Best(PlanningProblem problem, int team, End end, List<int> targets)
    {
        var planned = problem.Teams[team];
        var best = targets[0];
        var bestRate = -1.0;

        foreach (var index in targets)
        {
            var target = problem.Targets[index];

            // It cannot do better than by going straight there, which is far quicker to work out.
            var worth = target.Priority * target.Unmet;
            if (
                worth
                <= bestRate
                    * (
                        planned.Hours(end.Zone, target.Zone)
                        + (planned.Kind == TeamKind.Supply ? target.Unmet * planned.HoursPerPerson : 0)
                    )
            )
                continue;
            var rate = worth / (After(problem, team, end, index).Hour - end.Hour + 1e-9);
            if (rate <= bestRate)
                continue;
            best = index;
            bestRate = rate;
        }

        return best;
    }

    private static End Start(PlanningProblem problem, int team)
    {
        var planned = problem.Teams[team];
        if (!planned.HasTask)
            return new End(planned.Zone, problem.Hour, planned.Load);
        var people =
            planned.Kind == TeamKind.Supply
                ? problem.Reserved[planned.Target]
                : problem.Targets[planned.Target].AssessedPeople;
        return new End(planned.Zone, planned.Hour + (people * planned.HoursPerPerson), planned.Load - people);
    }

    private static End After(PlanningProblem problem, int team, End end, int index)
    {
        var planned = problem.Teams[team];
        var target = problem.Targets[index];
        var people = planned.Kind == TeamKind.Supply ? target.Unmet : target.AssessedPeople;
        var (point, drive) = problem.Trip(planned, end.Zone, target.Zone, end.Load, people, Loading.WhenShort);
        var load = point == TeamStatus.NoPoint ? end.Load : planned.Capacity;
        if (
            people > load
            && problem.Trip(planned, target.Zone, target.Zone, 0, people, Loading.Always)
                is (not TeamStatus.NoPoint, var roundTrip)
        )
        {
            var trips = Math.Ceiling((people - load) / planned.Capacity);
            drive += trips * roundTrip;
            load += trips * planned.Capacity;
        }

        var hours =
            Math.Min(drive, 2 * problem.Region.HorizonHours) + planned.HoursPerZone + (people * planned.HoursPerPerson);
        return new End(target.Zone, end.Hour + hours, Math.Max(0, load - people));
    }

    /// <summary>Where and when a team's route ends so far, and what it then has on board.</summary>
    private readonly record struct End(int Zone, double Hour, double Load);
}
