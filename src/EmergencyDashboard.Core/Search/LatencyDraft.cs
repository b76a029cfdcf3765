using EmergencyDashboard.Core.Chance;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Where suppliers are alike and never reload, the best plan is close to the one with the least weighted waiting,
/// whose changes are priced in constant time. That plan is a draft, which the full model then judges.
/// </summary>
internal static class LatencyDraft
{
    /// <summary>The given plan with other routes for its suppliers, or null where the problem is not of this form.</summary>
    public static Plan? For(Plan plan, SeededRandom random, CancellationToken cancellation)
    {
        var problem = plan.Problem;
        PlannedTeam[] teams = [.. problem.Suppliers.Select(team => problem.Teams[team])];
        var kinds = teams.DistinctBy(team => (team.Times, team.Team.Pace, team.HoursPerPerson, team.HoursPerZone));
        if (problem.TrucksReload || kinds.Count() != 1 || problem.Region.EquityWeight > 0)
            return null;
        var isReached = problem.ToSupply.ToLookup(target =>
            teams.Any(team => double.IsFinite(team.Hours(team.Start.Zone, problem.Targets[target].Zone)))
        );
        int[] stops = [.. isReached[true]];
        if (stops.Length is < SearchBudget.FewestLatencyTargets or > SearchBudget.MostLatencyTargets)
            return null;

        var restated = Restated(problem, teams, [.. stops.Select(stop => problem.Targets[stop])]);
        var budget = problem.Budget;
        var solved = LatencySearch.Solve(restated, budget.LatencyStops, budget.LatencyStarts, random, cancellation);
        int[][] routes = [.. plan.Routes];
        foreach (var (vehicle, team) in problem.Suppliers.Index())
            routes[team] = [.. solved[vehicle].Select(stop => stops[stop]), .. vehicle == 0 ? isReached[false] : []];
        return plan with { Routes = routes };
    }

    private static LatencyProblem Restated(PlanningProblem problem, PlannedTeam[] teams, PlanTarget[] targets)
    {
        var anyTeam = teams[0];
        var zones = targets.Select(target => target.Zone).Concat(teams.Select(team => team.Start.Zone));
        return new LatencyProblem(
            [.. zones.Select(from => Array.ConvertAll(targets, target => Hours(from, target)))],
            [.. targets.Select(target => target.Priority * target.HelpedBy(target.UnmetPeople))],
            [.. targets.Select(target => target.UnmetPeople)],
            [.. teams.Select(AfterItsTask)]
        );

        Vehicle AfterItsTask(PlannedTeam team, int index)
        {
            var people = team.Task?.People ?? 0;
            var hour = team.Start.Hour + (people * team.HoursPerPerson);
            return new Vehicle(targets.Length + index, hour, team.Start.LoadPeople - people);
        }

        double Hours(int from, PlanTarget target) =>
            Math.Min(anyTeam.Hours(from, target.Zone), problem.Region.HorizonHours)
            + anyTeam.HoursPerZone
            + (target.UnmetPeople * anyTeam.HoursPerPerson * target.ServiceFactor);
    }
}
