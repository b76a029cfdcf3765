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
    private const int AlwaysUpToZones = 16;
    private const int MostPairs = 16;

    // In zones looked at by the decisions played out.
    private const double Budget = 300_000;

    // In the trial the plan is followed blindly, while in the mission it is made anew as news comes.
    private const double AllowanceInDoubt = 0.004;

    /// <summary>Null where the engine has no score to judge by, or the district is too large to play out.</summary>
    public static PlanTrial? Hold(Decision decision, Plan plan)
    {
        var situation = decision.Situation;
        if (situation.Region.EquityWeight > 0 || plan.Problem.IsLarge || OptionRace.Suits(decision))
            return null;
        var open = OpenZonesIn(situation);
        var decisions = plan.Problem.ToSupply.Length + plan.Problem.ToAssess.Length + situation.Teams.Length;
        var budget = open <= AlwaysUpToZones ? Budget / 10 : Budget;
        var isCertain = situation.IsCertain;
        var worlds = isCertain ? 1 : 2 * (int)Math.Clamp(budget / decisions / situation.Zones.Length / 2, 2, MostPairs);
        var leads = new RunningStatistics();
        var total = 0.0;
        for (var draw = 0; draw < worlds; draw++)
        {
            var imagined = Mission.Imagine(decision, draw);
            var byRule = Rollouts.Score(imagined.Copy(), new RatePolicy());
            leads.Push(Rollouts.Score(imagined, new PlanFollower(plan)) - byRule);
            total += byRule;
        }

        var allowance = isCertain
            ? 0
            : (AllowanceInDoubt * total / worlds)
                + (open > AlwaysUpToZones ? leads.StandardDeviation / Math.Sqrt(worlds) : 0);
        return new PlanTrial(leads.Mean + allowance >= 0, open);
    }

    public bool IsDueAgain(Situation situation) =>
        OpenZones <= AlwaysUpToZones || 2 * OpenZonesIn(situation) <= OpenZones;

    private static int OpenZonesIn(Situation situation)
    {
        var open = 0;
        foreach (ref readonly var zone in situation.Zones)
            open += zone.IsOpen ? 1 : 0;
        return open;
    }
}
