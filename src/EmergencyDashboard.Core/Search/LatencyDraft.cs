using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Search.Latency;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Where suppliers are alike and never reload, the best plan is close to the one with the least weighted waiting,
/// whose changes are priced in constant time. That plan is a draft, which the full model then judges.
/// </summary>
internal static class LatencyDraft
{
    private const int FewestTargets = 9;
    private const int MostTargets = 600;
    private const long MostWork = 350_000_000;
    private const long WorkForEachSquaredTarget = 50_000;

    // With needs in doubt, the last hundredth of a draft is soon undone.
    private const int ThriftInDoubt = 30;

    /// <summary>Null where the problem is not of this form.</summary>
    public static Plan? For(PlanningProblem problem, Plan usual, SeededRandom random, CancellationToken cancellation)
    {
        PlannedTeam[] teams = [.. problem.Suppliers.Select(team => problem.Teams[team])];
        var reloads = problem.HasTrucks && problem.Depots.Length > 0;
        var areAlike =
            teams.DistinctBy(team => (team.Times, team.Pace, team.HoursPerPerson, team.HoursPerZone)).Count() == 1;
        if (
            reloads
            || !areAlike
            || problem.ToSupply.Length is < FewestTargets or > MostTargets
            || problem.Region.EquityWeight > 0
        )
            return null;

        var isReached = problem.ToSupply.ToLookup(target =>
            teams.Any(team => double.IsFinite(team.Hours(team.Zone, problem.Targets[target].Zone)))
        );
        int[] stops = [.. isReached[true]];
        if (stops.Length < FewestTargets)
            return null;
        var work =
            Math.Min(MostWork, WorkForEachSquaredTarget * stops.Length * stops.Length)
            / (problem.IsCertain ? 1 : ThriftInDoubt);
        var solved = new LatencyAnnealing(Restated(problem, teams, stops), random).Solve(work, cancellation);

        int[][] routes = [.. usual.Routes];
        foreach (var (vehicle, team) in problem.Suppliers.Index())
            routes[team] = [.. solved[vehicle].Select(stop => stops[stop]), .. vehicle == 0 ? isReached[false] : []];
        return usual with { Routes = routes };
    }

    private static LatencyProblem Restated(PlanningProblem problem, PlannedTeam[] teams, int[] stops)
    {
        var usual = teams[0];
        PlanTarget[] targets = [.. stops.Select(stop => problem.Targets[stop])];
        var zones = targets.Select(target => target.Zone).Concat(teams.Select(team => team.Zone));
        return new LatencyProblem(
            [.. zones.Select(from => Array.ConvertAll(targets, target => Hours(from, target)))],
            [.. targets.Select(target => target.Priority * target.Useful(target.Unmet))],
            [.. targets.Select(target => target.Unmet)],
            [
                .. teams.Select(
                    (team, index) =>
                        new Vehicle(
                            stops.Length + index,
                            team.Hour + (Task(team) * team.HoursPerPerson),
                            team.Load - Task(team)
                        )
                ),
            ]
        );

        double Task(PlannedTeam team) => team.HasTask ? problem.Reserved[team.Target] : 0;

        double Hours(int from, PlanTarget target) =>
            Math.Min(usual.Hours(from, target.Zone), problem.Region.HorizonHours)
            + usual.HoursPerZone
            + (target.Unmet * usual.HoursPerPerson * target.ServiceFactor);
    }
}
