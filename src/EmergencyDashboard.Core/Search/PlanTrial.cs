using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// A plan is scored by a model, which may be wrong about a district. So the engine plays it against <c>rate</c> in the
/// same imagined worlds, and the rule takes over for as long as it is ahead.
/// </summary>
/// <param name="OpenZones">When it was held.</param>
internal sealed record PlanTrial(bool PlanWon, int OpenZones)
{
    private const int FewZones = 16;
    private const int FewestWorlds = 4;
    private const int MostWorlds = 32;

    // In zones looked at by the decisions played out.
    private const int Budget = 30_000;

    /// <summary>Null where the engine has no score to judge by, or a trial would tell nothing.</summary>
    public static PlanTrial? Hold(Decision decision, Plan plan)
    {
        var situation = decision.Situation;
        if (situation.Region.EquityWeight > 0 || plan.Problem.IsLarge || OptionRace.Suits(decision))
            return null;
        var open = OpenZonesIn(situation);

        // The trial follows a plan blindly. That says little of a long one, which is made anew as news comes.
        if (open > FewZones)
            return null;
        var budget = Budget;
        var isCertain = situation.IsCertain;
        var leads = new RunningStatistics();

        for (
            var draw = 0;
            draw < (isCertain ? 1 : MostWorlds) && (budget > 0 || draw < FewestWorlds || draw % 2 == 1);
            draw++
        )
        {
            var planned = Mission.Imagine(decision, draw);
            var ruled = planned.Copy();
            var byRule = Rollouts.Score(ruled, new RatePolicy());
            leads.Push(Rollouts.Score(planned, new PlanFollower(plan)) - byRule);

            budget -= (ruled.Situation.DecisionCount - situation.DecisionCount) * situation.Zones.Length;
        }

        var margin = isCertain ? 0 : leads.StandardDeviation / Math.Sqrt(leads.Count);
        return new PlanTrial(leads.Mean >= margin, open);
    }

    public bool IsDueAgain(Situation situation) => OpenZonesIn(situation) != OpenZones;

    private static int OpenZonesIn(Situation situation)
    {
        var open = 0;
        foreach (ref readonly var zone in situation.Zones)
            open += zone.IsOpen ? 1 : 0;
        return open;
    }
}
