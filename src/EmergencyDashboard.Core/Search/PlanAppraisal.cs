using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;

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
        var draft = FirstDraft.For(problem, current, decision.Cancellation);
        var plan = new WorkingPlan(problem, draft);
        var follower = new PlanFollower(draft);
        var zones = decision
            .Options.ToArray()
            .Where(option => !option.IsWait)
            .OrderByDescending(option => RatePolicy.Rate(decision, option))
            .Select(option => option.Zone);
        var hasShares = decision.Team.Kind == TeamKind.Supply && problem.HasShares;
        foreach (var zone in zones.Distinct().Take(AppraisedZones))
        {
            if (problem.SupplyTargetsAt(zone) is not [var target, ..])
                continue;
            for (byte share = 0; share < (hasShares ? Decision.Shares.Length : 1); share++)
            {
                var choice = plan.OrderChoiceOf(target) with { ShareIndex = share };
                if (follower.OptionFor(decision, target, choice) is { } option)
                    values[decision.IndexOf(option)] ??=
                        plan.Rescued + GainIfFirst(plan, decision.TeamIndex, target, choice);
            }
        }

        return plan.Rescued;
    }

    private static double GainIfFirst(WorkingPlan plan, int team, int zone, OrderChoice choice)
    {
        var kind = plan.Problem.Teams[team].Kind;
        var from = plan.Find(zone, kind);
        Moves.Relocate(plan, from, 1, (team, 0));
        var best = Probe();
        if (from.Team != team && !plan.Route(team).IsEmpty)
        {
            Moves.Exchange(plan, from, 1, (team, 0), 1);
            best = Math.Max(best, Probe());
        }

        return best - plan.Score;

        double Probe()
        {
            if (kind == TeamKind.Supply)
                plan.ChangeOrderChoice(zone, choice);
            return plan.Probe();
        }
    }
}
