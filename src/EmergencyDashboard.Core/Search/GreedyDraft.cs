namespace EmergencyDashboard.Core.Search;

/// <summary>Makes a plan that lists every target still to do, for annealing to start from.</summary>
internal static class GreedyDraft
{
    /// <summary>
    /// Keeps what is left of an earlier plan.
    /// Each new target goes to the team that is free first, by the most people for each hour.
    /// </summary>
    public static Plan For(PlanningProblem problem, Plan? earlier, CancellationToken cancellation)
    {
        var model = new TourModel(problem);
        List<int>[] routes = [.. problem.Teams.Select(_ => new List<int>())];
        if (earlier is not null)
            CarryOver(earlier, problem, routes, model.Shares);
        Fill(problem.Suppliers, problem.ToSupply);
        Fill(problem.Assessors, problem.ToAssess);
        return new Plan([.. routes.Select(route => route.ToArray())], model.Shares, problem);

        void Fill(int[] teams, int[] targets)
        {
            List<int> left = [.. targets.Except(teams.SelectMany(team => routes[team]))];
            var ends = teams.ToDictionary(team => team, team => EndOf(routes[team], problem.Teams[team], model));
            while (left.Count > 0 && ends.Count > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                var (team, end) = ends.MinBy(candidate => candidate.Value.Hour);
                ends.Remove(team);
                if (BestNext(problem, model, problem.Teams[team], end, left) is not var (target, after))
                    continue;
                left.Remove(target);
                routes[team].Add(target);
                ends[team] = after;
            }

            // No one gets to these in time, but a later change may bring one forward.
            foreach (var (index, late) in left.Index())
                routes[teams[index % teams.Length]].Add(late);
        }
    }

    /// <summary>Need is cut anew for each plan, so each earlier stop takes a target of its zone, soonest first.</summary>
    private static void CarryOver(Plan earlier, PlanningProblem problem, List<int>[] routes, double[] shares)
    {
        var toAssess = problem.ToAssess.ToHashSet();
        foreach (var team in problem.Assessors.Where(team => team < earlier.Routes.Length))
            routes[team].AddRange(earlier.Routes[team].Where(toAssess.Contains));

        var taken = new int[problem.Region.Zones.Length];
        var stops = problem
            .Suppliers.Where(team => team < earlier.Routes.Length)
            .SelectMany(team => earlier.Routes[team].Select((target, position) => (team, target, position)));
        foreach (var (team, oldTarget, _) in stops.OrderBy(stop => stop.position))
        {
            var zone = earlier.Problem.Targets[oldTarget].Zone;
            var targets = problem.SupplyTargetsAt(zone);
            if (taken[zone] == targets.Length)
                continue;
            var target = targets[taken[zone]++];
            routes[team].Add(target);
            shares[target] = earlier.Shares[oldTarget];
        }
    }

    private static TeamState EndOf(List<int> route, PlannedTeam team, TourModel model)
    {
        var state = team.Start;
        if (team.Task is not null)
            model.FinishTask(team, ref state);
        foreach (var target in route)
            model.TryVisit(team, ref state, target, out _);
        return state;
    }

    /// <summary>Null if the team has time for none of them.</summary>
    private static (int Target, TeamState After)? BestNext(
        PlanningProblem problem,
        TourModel model,
        PlannedTeam team,
        TeamState from,
        List<int> targets
    )
    {
        (int, TeamState)? best = null;
        var bestRate = -1.0;
        foreach (var index in targets)
        {
            var after = from;
            if (!model.TryVisit(team, ref after, index, out _))
                continue;
            var target = problem.Targets[index];
            var rate = target.Priority * target.UnmetPeople / (after.Hour - from.Hour + 1e-9);
            if (rate <= bestRate)
                continue;
            best = (index, after);
            bestRate = rate;
        }

        return best;
    }
}
