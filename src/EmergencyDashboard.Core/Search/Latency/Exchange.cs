namespace EmergencyDashboard.Core.Search.Latency;

/// <summary>Exchanges two runs of stops, which may be the whole ends of two routes.</summary>
internal static class Exchange
{
    public static bool Try(LatencySolution solution, Run first, Run second, double allowance)
    {
        if (first.Route != second.Route)
            return solution.TryRebuild(
                [Before(first), second, After(first)],
                [Before(second), first, After(second)],
                allowance
            );
        var (early, late) = first.Start < second.Start ? (first, second) : (second, first);
        return early.End <= late.Start
            && solution.TryRebuild(
                [Before(early), late, new(early.Route, early.End, late.Start), early, After(late)],
                allowance
            );

        Run After(Run run) => new(run.Route, run.End, solution.Routes[run.Route].Count);
    }

    private static Run Before(Run run) => new(run.Route, 0, run.Start);
}
