using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Search;

/// <param name="NewsCount">The news that the plan was made with.</param>
internal sealed record SearchMemory(Plan Plan, int NewsCount, double ExpectedRescued) : PolicyMemory
{
    /// <summary>The last trial of the plan against the rule.</summary>
    public PlanTrial? Trial { get; init; }
}

/// <summary>Makes the first plan, and improves it from where it stands when there is news.</summary>
internal static class Planner
{
    // Setting up a large plan takes as long as many decisions, so it waits for one piece of news for each of these.
    private const int TargetsForEachNews = 25;
    private const int MostZones = 1500;
    private const long MostFirstWork = 16_000_000;
    private const long LargePlanWork = 2_500_000;

    private static readonly SharedOpenings<SearchMemory> FirstPlans = new(mostKept: 8);

    /// <summary>
    /// Beyond a size, the budget is spread too thin to beat the rule. That comes sooner where a plan must also tie the
    /// assessors' routes to the suppliers'.
    /// </summary>
    public static bool IsBeyondPlanning(Situation situation)
    {
        if (situation.Memory is not null || situation.Zones.Length <= PlanningProblem.LargeFromTargets)
            return false;
        var open = 0;
        var isInDoubt = false;
        foreach (ref readonly var zone in situation.Zones)
        {
            open += zone.IsOpen ? 1 : 0;
            isInDoubt |= zone.IsOpen && zone.Estimate.Spread > 0;
        }

        var awaitsReports = isInDoubt && situation.HasAssessors && PlanningProblem.HoldsAssessors(situation.Region);
        return open > (awaitsReports ? PlanningProblem.LargeFromTargets : MostZones);
    }

    /// <param name="isShared">Other missions may open just as this one does.</param>
    public static SearchMemory Current(Decision decision, bool isShared)
    {
        var situation = decision.Situation;
        var memory = situation.Memory as SearchMemory;
        if (memory is not null && !IsDue(memory, situation))
            return memory;
        memory =
            memory is null && isShared
                ? FirstPlans.For(decision, 0, () => Make(decision, null))
                : Make(decision, memory);
        situation.Memory = memory;
        return memory;
    }

    private static bool IsDue(SearchMemory memory, Situation situation)
    {
        if (
            memory.Trial is { PlanWon: false } lost
            && !lost.IsDueAgain(situation)
            && situation.Teams.Length == memory.Plan.Routes.Length
        )
            return false;
        var problem = memory.Plan.Problem;
        var patience = problem.IsLarge ? problem.ToSupply.Length / TargetsForEachNews : 0;
        return situation.NewsCount > memory.NewsCount + patience || situation.Teams.Length != problem.Teams.Length;
    }

    private static SearchMemory Make(Decision decision, SearchMemory? earlier)
    {
        var situation = decision.Situation;
        var problem = new PlanningProblem(situation, earlier?.Plan.Problem);
        var random = new SeededRandom(situation.NewsCount);
        var draft = FirstDraft.For(problem, earlier?.Plan, decision.Cancellation);
        var plan = new WorkingPlan(problem, draft);
        var isFirst = earlier is null;

        // A first plan that comes in the middle of a mission must not hold it up.
        var budget = Budget(problem, isFirst) / (isFirst && situation.Hour > 0 ? 2 : 1);
        if (isFirst && LatencyDraft.For(problem, draft, random, decision.Cancellation) is { } routed)
        {
            var rival = new WorkingPlan(problem, routed);
            if (rival.Score >= plan.Score)
            {
                plan = rival;
                budget /= problem.IsCertain && problem.Region.Survival.C == 1 ? 8 : 1;
            }
        }

        Annealing.Improve(plan, budget, isFirst, random, decision.Cancellation);
        var memory = new SearchMemory(plan.Snapshot(), situation.NewsCount, plan.RescuedWithStock);
        var isTrialDue = earlier?.Trial is not { } last || last.IsDueAgain(situation);
        return memory with { Trial = isTrialDue ? PlanTrial.Hold(decision, memory.Plan) : earlier?.Trial };
    }

    /// <summary>In stops worked out. The first plan gets the most, since later ones start from it.</summary>
    private static long Budget(PlanningProblem problem, bool isFirst)
    {
        long zones = Math.Max(problem.ToSupply.Length, problem.ToAssess.Length);
        if (problem.IsLarge)
            return isFirst ? 3 * LargePlanWork : Math.Min(1000 * zones, LargePlanWork);

        // Teams that see bring news several times as often, and soon undo a plan that was made on forecasts.
        var thrift = problem.Region.Rules.SharesZones && !(isFirst && problem.IsCertain) ? 3 : 1;
        // With nothing in doubt and no reloading, the model is exact and news only confirms the plan.
        var isSettled = problem.IsCertain && !(problem.HasTrucks && problem.Depots.Length > 0);
        if (!isFirst)
            return Math.Min(3000 * zones, isSettled ? 60_000 : 450_000) / thrift;
        return Math.Clamp(100 * zones * zones * zones, Math.Min(200_000, 4000 * zones * zones), MostFirstWork) / thrift;
    }
}
