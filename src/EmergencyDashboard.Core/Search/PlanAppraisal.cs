using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;

namespace EmergencyDashboard.Core.Search;

/// <summary>Scores a plan with each of the likeliest options put first and nothing else replanned.</summary>
internal static class PlanAppraisal
{
    private const int AppraisedZones = 12;

    public static Appraisal Of(Decision decision, SearchMemory memory, int chosen)
    {
        var situation = decision.Situation;
        var values = new double?[decision.Options.Length];
        var expected = memory.Plan.Problem.IsLarge ? memory.ExpectedRescued : AddRivals(decision, memory.Plan, values);
        if (chosen != Decision.NoOption)
            values[chosen] = expected;
        var measure = situation.Region.CountsEveryoneAlike
            ? $"{situation.Region.Terms.Count} from here, as the whole plan expects"
            : "Score of the whole plan: people, weighted for priority and fairness";
        return new Appraisal(measure, values);
    }

    /// <summary>Returns what the plan expects as it stands.</summary>
    private static double AddRivals(Decision decision, Plan current, double?[] values)
    {
        var situation = decision.Situation;
        var problem = new PlanningProblem(situation, current.Problem);
        var draft = GreedyDraft.For(problem, current, decision.Cancellation);
        var plan = new WorkingPlan(draft);
        var follower = new PlanFollower(draft);
        var zones = decision
            .Options.ToArray()
            .Where(option => !option.IsWait)
            .OrderByDescending(option => RatePolicy.Rate(decision, option))
            .Select(option => option.Zone);
        var isSupply = problem.Teams[decision.TeamIndex].IsSupplier;
        var shares = isSupply && !problem.Rules.HasPortions ? Decision.Shares : [1];
        foreach (var zone in zones.Distinct().Take(AppraisedZones))
        {
            if ((isSupply ? problem.SupplyTargetsAt(zone) : [zone]) is not [var target, ..])
                continue;
            foreach (var share in shares)
            {
                if (follower.OptionFor(decision, target, share) is { } option)
                    values[decision.IndexOf(option)] ??=
                        plan.RescuedPeople + GainIfFirst(plan, decision.TeamIndex, target, share);
            }
        }

        return plan.RescuedPeople;
    }

    private static double GainIfFirst(WorkingPlan plan, int team, int target, double share)
    {
        var isSupply = plan.Problem.Teams[team].IsSupplier;
        var from = plan.Find(target, isSupply);
        var first = new Place(team, 0);
        Moves.Relocate(plan, from, first);
        var best = Probe();
        if (from.Team != team && !plan.Route(team).IsEmpty)
        {
            Moves.Exchange(plan, from, 1, first, 1);
            best = Math.Max(best, Probe());
        }

        return best - plan.Score;

        double Probe()
        {
            if (isSupply)
                plan.DraftShare(target, share);
            return plan.Probe();
        }
    }
}
