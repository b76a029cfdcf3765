namespace EmergencyDashboard.Core.Search;

/// <summary>Makes a plan that lists every zone still to do.</summary>
internal static class FirstDraft
{
    /// <summary>Keeps what is left of an earlier plan. Each new zone goes to the team that is free first, by the most people for each hour.</summary>
    public static Plan For(PlanningProblem problem, Plan? earlier)
    {
        List<int>[] routes = [.. problem.Crews.Select(_ => new List<int>())];
        Fill(problem.Suppliers, problem.ToSupply);
        Fill(problem.Assessors, problem.ToAssess);
        return new Plan(
            [.. routes.Select(route => route.ToArray())],
            earlier?.Styles ?? new Style[problem.Zones.Length]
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
                var team = teams.MinBy(candidate => ends[candidate].Hour);
                var end = ends[team];
                var zone = left.MaxBy(candidate =>
                    problem.Zones[candidate].Priority
                    * problem.Zones[candidate].Unmet
                    / (After(problem, team, end, candidate).Hour - end.Hour + 1e-9)
                );
                left.Remove(zone);
                routes[team].Add(zone);
                ends[team] = After(problem, team, end, zone);
            }
        }
    }

    private static (int Zone, double Hour) Start(PlanningProblem problem, int team) =>
        problem.Crews[team] is { HasTask: true } busy
            ? After(problem, team, (busy.Zone, busy.Hour), busy.Zone)
            : (problem.Crews[team].Zone, problem.Hour);

    private static (int Zone, double Hour) After(
        PlanningProblem problem,
        int team,
        (int Zone, double Hour) end,
        int zone
    )
    {
        var (crew, prospect) = (problem.Crews[team], problem.Zones[zone]);
        var drive = Math.Min(problem.Travel.From(end.Zone)[zone], problem.Region.HorizonHours);
        return (
            zone,
            end.Hour + drive + (crew.HoursPerPerson * (crew.Supplies ? prospect.Unmet : prospect.AssessedPeople))
        );
    }
}
