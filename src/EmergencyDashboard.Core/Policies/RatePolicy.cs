using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Policies;

/// <summary>The most rescued for each hour of a team's time. Assessors favour zones that a supply team has taken.</summary>
internal sealed class RatePolicy : IPolicy
{
    private const double TakenZoneWeight = 3;

    // A report on a zone that has had its delivery can no longer prevent waste, only reveal a shortfall.
    private const double ServedZoneWeight = 0.5;
    private const double ShortestHours = 1e-6;

    public Choice Choose(Decision decision) => new(Best(decision), Outlook.StillToRescue(decision.Situation));

    public static int Best(Decision decision)
    {
        var situation = decision.Situation;
        var options = decision.Options;
        var hoursLeft = situation.Region.HorizonHours - situation.Hour;
        var supplies = decision.Team.Supplies;
        var (best, bestRate) = (0, double.NegativeInfinity);
        for (var index = 0; index < options.Length; index++)
        {
            ref readonly var option = ref options[index];
            if (option.IsWait) continue;

            // A part order closes the zone, so it is worth a look only when the next larger one would end too late.
            if (supplies && option.Share < 1 && options[index - 1].ExpectedHours <= hoursLeft) continue;
            var people = supplies ? option.People : PeopleToLearnAbout(situation, option);
            var rate = people * situation.Region.WorthAt(situation.Hour + option.ExpectedHours) / Math.Max(option.ExpectedHours, ShortestHours);
            if (rate > bestRate) (best, bestRate) = (index, rate);
        }

        return best;
    }

    private static double PeopleToLearnAbout(Situation situation, in Option option)
    {
        ref readonly var zone = ref situation.Zones[option.Zone];
        if (zone.SupplyTeam == ZoneBelief.Nobody) return zone.Need * (zone.IsOpen ? 1 : ServedZoneWeight);
        var reportsInTime = situation.Hour + option.ExpectedHours < situation.ExpectedEndHour(situation.Teams[zone.SupplyTeam]);
        return zone.Need * (reportsInTime ? TakenZoneWeight : ServedZoneWeight);
    }
}
