using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Policies;

/// <summary>Eq. 11: the zone, route and order that are believed to rescue the most, with no thought for what follows.</summary>
internal sealed class MyopicPolicy : IPolicy
{
    public Choice Choose(Decision decision)
    {
        var situation = decision.Situation;
        var options = decision.Options;
        var (best, bestValue) = (0, double.NegativeInfinity);
        for (var index = 0; index < options.Length; index++)
        {
            ref readonly var option = ref options[index];
            if (option.IsWait) continue;
            var people = decision.Team.Supplies ? option.People : situation.Zones[option.Zone].UnmetNeed;
            var value = people * situation.Region.WorthAt(situation.Hour + option.ExpectedHours);
            if (value > bestValue || (value == bestValue && option.ExpectedHours < options[best].ExpectedHours)) (best, bestValue) = (index, value);
        }

        return new Choice(best, Outlook.StillToRescue(situation));
    }
}
