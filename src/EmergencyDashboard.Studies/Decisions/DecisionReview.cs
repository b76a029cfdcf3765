using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.Studies.Decisions;

/// <summary>
/// Judges a decision on what was known when it was taken:
/// its options are played out in worlds imagined from the situation, never in the real one.
/// The best rival is picked in one set of worlds and measured in another, so that its luck in
/// the first is not counted as the trainee's loss.
/// </summary>
internal static class DecisionReview
{
    private const int RivalZones = 10;
    private const double LeastCost = 1;

    /// <summary>Null when no option was clearly better.</summary>
    public static CostlyDecision? Of(Decision decision, int choice)
    {
        var rivals = Rivals(decision, choice);
        if (rivals.Length == 0)
            return null;

        // A mission's cost grows with the square of its zones.
        var pairs = (int)Math.Clamp(4600 / Math.Pow(decision.Situation.Zones.Length, 2), 2, 32);
        var trials = Enumerable.Range(0, pairs).Select(pair => Play(decision, pair, rivals)).ToList();
        var best = rivals.Index().MaxBy(rival => trials.Sum(trial => trial[rival.Index])).Item;
        var cost = Summary.Of(
            Enumerable
                .Range(pairs, 4 * pairs)
                .Select(pair => Play(decision, pair, [best, choice]))
                .Select(both => both[0] - both[1])
        );
        return cost.CiLow > 0 && cost.Mean >= LeastCost
            ? new CostlyDecision(
                decision.Situation.Hour,
                decision.Team.Team.Id,
                Describe(choice),
                Describe(best),
                cost.Mean,
                cost.CiLow,
                cost.CiHigh
            )
            : null;

        string Describe(int option) => Reasons.Describe(decision, decision.OptionAt(option));
    }

    /// <summary>
    /// The likeliest option for each of the best zones, every other way of serving the chosen zone, and waiting.
    /// </summary>
    private static int[] Rivals(Decision decision, int choice)
    {
        var options = decision.Options.ToArray();
        var chosenZone = decision.OptionAt(choice).Zone;
        // A team that sees the queue wastes nothing, so a part order is no advice to give.
        var wastesOrders = decision.Situation.Region.Rules.CanWaste;
        var byRate = Enumerable
            .Range(0, options.Length)
            .Where(index => options[index].Share is 0 or 1 || wastesOrders)
            .OrderByDescending(index => options[index].Share is 0 or 1)
            .ThenByDescending(index => RatePolicy.Rate(decision, options[index]))
            .ToList();
        return
        [
            .. byRate
                .DistinctBy(index => options[index].Zone)
                .Take(RivalZones)
                .Union(byRate.Where(index => options[index].Zone == chosenZone || options[index].IsWait))
                .Where(index => index != choice && !(options[index].IsWait && choice == Decision.NoOption)),
        ];
    }

    /// <summary>By option: the mean over a world and its mirror image.</summary>
    private static double[] Play(Decision decision, int pair, int[] options)
    {
        var world = Mission.Imagine(decision, 2 * pair);
        var mirror = Mission.Imagine(decision, (2 * pair) + 1);
        return
        [
            .. options.Select(option =>
                (Rollouts.Finish(world.Copy(), option) + Rollouts.Finish(mirror.Copy(), option)) / 2
            ),
        ];
    }
}
