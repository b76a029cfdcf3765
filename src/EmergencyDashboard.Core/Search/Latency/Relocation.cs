namespace EmergencyDashboard.Core.Search.Latency;

/// <summary>Moves a run of stops to a gap in the same or another route.</summary>
internal static class Relocation
{
    public static bool Try(LatencySolution solution, Run run, int route, int gap, double allowance)
    {
        var (own, start, end, _) = run;
        var count = solution.Routes[own].Count;
        if (route != own)
            return solution.TryRebuild(
                [new(own, 0, start), new(own, end, count)],
                [new(route, 0, gap), run, new(route, gap, solution.Routes[route].Count)],
                allowance
            );
        if (gap < start)
            return solution.TryRebuild([new(own, 0, gap), run, new(own, gap, start), new(own, end, count)], allowance);
        return gap > end
            && solution.TryRebuild([new(own, 0, start), new(own, end, gap), run, new(own, gap, count)], allowance);
    }
}
