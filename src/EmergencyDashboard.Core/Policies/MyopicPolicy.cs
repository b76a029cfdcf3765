using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Policies;

/// <summary>
/// Eq. 11: the zone, route and order that are believed to rescue the most, with no thought for what follows.
/// </summary>
internal sealed class MyopicPolicy : IPolicy
{
    public int Choose(Decision decision)
    {
        var options = decision.Options;
        var best = 0;
        var bestValue = double.NegativeInfinity;
        for (var index = 0; index < options.Length; index++)
        {
            ref readonly var option = ref options[index];
            if (option.IsWait)
                continue;
            var value = Contribution(decision, option);
            if (value > bestValue || (value == bestValue && option.ExpectedHours < options[best].ExpectedHours))
            {
                best = index;
                bestValue = value;
            }
        }

        return decision.Team.Kind == TeamKind.Repair && bestValue <= 0 ? Decision.NoOption : best;
    }

    public Appraisal Appraise(Decision decision) =>
        new(
            decision.Team.Kind == TeamKind.Repair
                ? "People whom help reaches sooner, weighted by how much sooner"
                : $"{decision.Situation.Region.Terms.Count} expected from this one job",
            [.. decision.Options.ToArray().Select(option => option.IsWait ? 0 : Contribution(decision, option))]
        );

    private static double Contribution(Decision decision, in Option option)
    {
        var situation = decision.Situation;
        return decision.Team.Kind switch
        {
            TeamKind.Supply => JobValue.Of(situation, option),
            TeamKind.Repair => decision.RepairGains.Of(option).Worth,
            TeamKind.Assessment => situation.Zones[option.Zone].UnmetNeed
                * situation.Region.WorthAt(situation.Hour + option.ExpectedHours),
        };
    }
}
