using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Search;

/// <param name="NewsCount">The news that the plan was made with.</param>
internal sealed record SearchMemory(Plan Plan, int NewsCount, double ExpectedRescued) : PolicyMemory
{
    /// <summary>Missions that share a first plan share its first rehearsals too.</summary>
    public SharedOpenings<(int Option, double Score)[]> Rehearsals { get; } = new(mostKept: 32);
}

/// <summary>Makes the first plan, and improves it from where it stands when there is news.</summary>
internal static class Planner
{
    private static readonly SharedOpenings<SearchMemory> FirstPlans = new(mostKept: 8);

    /// <summary>
    /// Beyond a size, the budget is spread too thin to beat <c>rate</c>. That comes sooner where a plan must also tie
    /// the assessors' routes to the suppliers'. A plan knows nothing of shifts, or of where a vehicle may not go.
    /// </summary>
    public static bool IsBeyondPlanning(Situation situation)
    {
        if (situation.Memory is not null)
            return false;
        if (situation.IsAnyTeam(team => team.Timetable is not null) || situation.Region.BarsSomeVehicles)
            return true;
        var open = 0;
        var isInDoubt = false;
        foreach (ref readonly var zone in situation.Zones)
        {
            open += zone.IsOpen ? 1 : 0;
            isInDoubt |= zone.IsOpen && zone.Estimate.Spread > 0;
        }

        var awaitsReports = isInDoubt && situation.HasAssessors && PlanningRules.Of(situation.Region).OrdersAreBlind;
        return open > (awaitsReports ? SearchBudget.MostTargetsInSmallPlan : SearchBudget.MostZonesPlanned);
    }

    /// <param name="isShared">Other missions may open just as this one does.</param>
    public static SearchMemory Current(Decision decision, bool isShared)
    {
        var situation = decision.Situation;
        var memory = situation.Memory as SearchMemory;
        if (memory is null && isShared)
            memory = FirstPlans.For(decision, () => Make(decision, null));
        else if (memory is null || IsOutOfDate(memory, situation))
            memory = Make(decision, memory?.Plan);
        situation.Memory = memory;
        return memory;
    }

    private static bool IsOutOfDate(SearchMemory memory, Situation situation) =>
        situation.NewsCount > memory.NewsCount + memory.Plan.Problem.Budget.NewsIgnored
        || situation.Teams.Length != memory.Plan.Routes.Length;

    private static SearchMemory Make(Decision decision, Plan? earlier)
    {
        var situation = decision.Situation;
        var problem = new PlanningProblem(situation, earlier?.Problem);
        var random = new SeededRandom(situation.NewsCount);
        var draft = GreedyDraft.For(problem, earlier, decision.Cancellation);
        var plan = new WorkingPlan(draft);
        var isFirst = earlier is null;
        if (isFirst && LatencyDraft.For(draft, random, decision.Cancellation) is { } routed)
            plan = new[] { new WorkingPlan(routed), plan }.MaxBy(each => each.Score)!;

        var work = isFirst ? problem.Budget.FirstPlanStops : problem.Budget.ReplanStops;
        new PlanSearch(plan, random).Improve(work, isFirst, decision.Cancellation);
        return new SearchMemory(plan.Snapshot(), situation.NewsCount, plan.RescuedPeople);
    }
}
