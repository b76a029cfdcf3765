using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.Features;

/// <summary>The options that a model scores, as indexes into a decision's. The rate rule's own is first.</summary>
internal static class Shortlist
{
    private const int RivalZones = 5;
    private const int MostVariants = 4;

    // Zones with a small order for each of their routes and loads come to this many.
    private const int MostOptions = 128;

    /// <summary>
    /// Other ways to do the rule's job, the best job at each of the next zones, the largest job, and waiting.
    /// Most options are plainly poor, and leaving them out keeps the cost of a decision the same in any district.
    /// </summary>
    public static int[] Promising(Decision decision, double[] rates)
    {
        var options = decision.Options;
        var rule = RatePolicy.Best(decision);
        List<int> choices = [rule];
        var ruleZone = decision.OptionAt(rule).Zone;
        List<int> variants = [];
        List<int> rivals = [];
        for (var index = 0; index < options.Length; index++)
        {
            ref readonly var option = ref options[index];
            if (index == rule || option.IsWait || (decision.Team.Kind == TeamKind.Repair && rates[index] <= 0))
                continue;
            if (option.Zone == ruleZone)
            {
                if (option.Share is 0 or 1 || IsPartOfRuleJob(decision, option, options[rule]))
                    variants.Add(index);
            }
            else if (rivals.Count == 0 || options[rivals[^1]].Zone != option.Zone)
                rivals.Add(index);
            else if (option.Share is 0 or 1 && rates[index] > rates[rivals[^1]])
                rivals[^1] = index;
        }

        MoveLargest(variants, choices, MostVariants, index => rates[index]);
        MoveLargest(rivals, choices, RivalZones, index => rates[index]);
        MoveLargest(rivals, choices, 1, index => rates[index] * decision.Options[index].ExpectedHours);
        if (decision.Team.Kind == TeamKind.Supply && options[^1].IsWait)
            choices.Add(options.Length - 1);
        return [.. choices];
    }

    /// <summary>Every feasible option, as in the paper. In a large district, those with the best rates.</summary>
    public static int[] Feasible(Decision decision, double[] rates)
    {
        var rule = RatePolicy.Best(decision);
        var others = Enumerable.Range(0, rates.Length).Where(index => index != rule);
        if (rates.Length > MostOptions)
            others = others.OrderByDescending(index => rates[index]).Take(MostOptions - 1);
        return [rule, .. others];
    }

    // A team that sees the queue wastes nothing, so a part order gains it nothing.
    private static bool IsPartOfRuleJob(Decision decision, in Option option, in Option rule) =>
        decision.Situation.Region.Rules.CanWaste && option.Route == rule.Route && option.LoadPoint == rule.LoadPoint;

    private static void MoveLargest(List<int> from, List<int> to, int count, Func<int, double> size)
    {
        for (var moved = 0; moved < count && from.Count > 0; moved++)
        {
            var largest = 0;
            for (var at = 1; at < from.Count; at++)
            {
                if (size(from[at]) > size(from[largest]))
                    largest = at;
            }

            to.Add(from[largest]);
            from.RemoveAt(largest);
        }
    }
}
