namespace EmergencyDashboard.Core.Search;

/// <summary>
/// How much work each part of search may do for one problem. Nothing is counted in seconds, so a seed gives the same
/// mission on any machine. The constants are the budgets and size limits that suit every problem.
/// </summary>
/// <param name="FirstPlanStops">Stops worked out in annealing a first plan.</param>
/// <param name="ReplanStops">The same for a later one, which starts from the plan before.</param>
/// <param name="NewsIgnored">The pieces of news that may come before the plan is made anew.</param>
/// <param name="LatencyStops">Stops priced for a <see cref="Latency.LatencyDraft"/>.</param>
/// <param name="LatencyStarts">The times that it starts from nothing.</param>
internal sealed record SearchBudget(
    long FirstPlanStops,
    long ReplanStops,
    int NewsIgnored,
    long LatencyStops,
    int LatencyStarts
)
{
    public const int MostZonesPlanned = 1500;
    public const int MostTargetsInSmallPlan = 250;
    public const int FewestLatencyTargets = 9;
    public const int MostLatencyTargets = 600;
    public const int MostZonesRehearsed = 16;
    public const int MostJobsRehearsed = 40;
    public const int MostPairsRehearsed = 200;
    public const int RehearsedDecisions = 4_000;
    public const int MostZonesEnumerated = 40;
    public const int MostZonesInNeedEnumerated = 8;
    public const int MostTeamsEnumerated = 5;
    public const int FirstEnumeratedDecisions = 600_000;
    public const int LaterEnumeratedDecisions = 60_000;

    public static SearchBudget For(PlanningProblem problem)
    {
        long targets = Math.Max(1, Math.Max(problem.ToSupply.Length, problem.ToAssess.Length));
        var squared = targets * targets;
        var first = Math.Clamp(100 * targets * squared, Math.Min(1_000_000, 4000 * squared), 16_000_000);

        // With nothing in doubt and no reloading, the model is exact and news only confirms the plan.
        var replan = Math.Min(3000 * targets, problem.IsCertain && !problem.TrucksReload ? 60_000 : 450_000);

        // With needs in doubt, the last hundredth of a draft is soon undone.
        var latency = Math.Min(50_000 * squared, 350_000_000) / (problem.IsCertain ? 1 : 30);

        // Teams that see bring news several times as often, and soon undo a plan that was made on forecasts.
        var divisor = problem.Rules.OrdersAreBlind ? 1 : 3;
        return new SearchBudget(
            FirstPlanStops: problem.IsLarge ? 7_500_000 : first / (problem.IsCertain ? 1 : divisor),
            ReplanStops: problem.IsLarge ? Math.Min(1000 * targets, 2_500_000) : replan / divisor,
            NewsIgnored: problem.IsLarge ? problem.ToSupply.Length / 25 : 0,
            LatencyStops: latency,
            LatencyStarts: (int)Math.Clamp(latency / (5000 * squared), 1, 16)
        );
    }
}
