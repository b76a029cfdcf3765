namespace EmergencyDashboard.Core.Search.Latency;

/// <summary>Drives a part of a route the other way (2-opt).</summary>
internal static class Reversal
{
    public static bool Try(LatencySolution solution, int route, int start, int end, double allowance) =>
        end - start > 1
        && solution.TryRebuild(
            [
                new(route, 0, start),
                new(route, start, end, IsReversed: true),
                new(route, end, solution.Routes[route].Count),
            ],
            allowance
        );
}
