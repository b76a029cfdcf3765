using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Policies;

/// <summary>The most rescued for each hour of a team's time. Assessors favour zones that a supply team has taken.</summary>
internal sealed class RatePolicy : IPolicy
{
    private const double TakenZoneWeight = 3;

    // A report on a zone that has had its delivery can no longer prevent waste, only reveal a shortfall.
    private const double ServedZoneWeight = 0.5;
    private const double ShortestHours = 1e-6;

    public static int Best(Decision decision)
    {
        var (best, bestRate) = (0, double.NegativeInfinity);
        for (var index = 0; index < decision.Options.Length; index++)
        {
            if (!IsWorthALook(decision, index))
                continue;
            var rate = Rate(decision, decision.Options[index]);
            if (rate > bestRate)
                (best, bestRate) = (index, rate);
        }

        return best;
    }

    public static double Rate(Decision decision, in Option option)
    {
        if (option.IsWait)
            return 0;
        var situation = decision.Situation;
        var people = decision.Team.Supplies ? option.People : PeopleToLearnAbout(situation, option);
        return people
            * situation.Region.WorthAt(situation.Hour + option.ExpectedHours)
            / Math.Max(option.ExpectedHours, ShortestHours);
    }

    public int Choose(Decision decision) => Best(decision);

    public Appraisal Appraise(Decision decision) =>
        new(
            decision.Team.Supplies
                ? "People rescued for each hour of the job"
                : "Need checked for each hour, weighted by how useful the report would be",
            [
                .. decision
                    .Options.ToArray()
                    .Select((option, index) => IsWorthALook(decision, index) ? Rate(decision, option) : (double?)null),
            ]
        );

    // A part order closes the zone, so it counts only when the next larger one would end too late.
    private static bool IsWorthALook(Decision decision, int index)
    {
        ref readonly var option = ref decision.Options[index];
        if (option.IsWait)
            return false;
        return option.Share is 0 or 1
            || decision.Options[index - 1].ExpectedHours
                > decision.Situation.Region.HorizonHours - decision.Situation.Hour;
    }

    private static double PeopleToLearnAbout(Situation situation, in Option option)
    {
        ref readonly var zone = ref situation.Zones[option.Zone];
        if (zone.SupplyTeam == ZoneBelief.Nobody)
            return zone.Need * (zone.IsOpen ? 1 : ServedZoneWeight);
        var reportsInTime =
            situation.Hour + option.ExpectedHours < situation.ExpectedEndHour(situation.Teams[zone.SupplyTeam]);
        return zone.Need * (reportsInTime ? TakenZoneWeight : ServedZoneWeight);
    }
}
