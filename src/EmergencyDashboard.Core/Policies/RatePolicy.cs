using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Policies;

/// <summary>
/// The most rescued for each hour of a team's time. Assessors favour zones that a supply team has taken.
/// </summary>
internal sealed class RatePolicy(bool seesTheWorld = false) : IPolicy
{
    private const double TakenZoneWeight = 3;

    // A report on a zone that has had its delivery can no longer prevent waste, only reveal a shortfall.
    private const double ServedZoneWeight = 0.5;

    // A supply team that gets there first will count the need itself.
    private const double VisitedZoneWeight = 0.25;

    // Even where the need is certain, a report shows which roads are closed.
    private const double LinkCheckWeight = 0.1;
    private const double ShortestHours = 1e-6;

    public bool SeesTheWorld => seesTheWorld;

    /// <summary>Only a repair crew may get no option: it stands by if no repair would help anyone.</summary>
    public static int Best(Decision decision)
    {
        var isCrew = decision.Team.Kind == TeamKind.Repair;
        var best = isCrew ? Decision.NoOption : 0;
        var bestRate = isCrew ? 0 : double.NegativeInfinity;
        for (var index = 0; index < decision.Options.Length; index++)
        {
            if (!IsWorthALook(decision, index))
                continue;
            var rate = Rate(decision, decision.Options[index]);
            if (rate > bestRate)
            {
                best = index;
                bestRate = rate;
            }
        }

        return best;
    }

    public static Option BestOption(Decision decision) => decision.OptionAt(Best(decision));

    public static double Rate(Decision decision, in Option option)
    {
        if (option.IsWait)
            return 0;
        if (decision.Team.Kind == TeamKind.Repair)
        {
            var gain = decision.RepairGains.Of(option);
            return gain.Worth / (option.ExpectedHours + gain.FurtherHours);
        }

        var situation = decision.Situation;
        var value =
            decision.Team.Kind == TeamKind.Supply
                ? JobValue.Of(situation, option)
                : PeopleToLearnAbout(situation, option)
                    * situation.Region.WorthAt(situation.Hour + option.ExpectedHours);

        // A job that counts until the horizon takes no more of the team's time than is left.
        var hours = Math.Min(option.ExpectedHours, situation.Region.HorizonHours - situation.Hour);
        return value / Math.Max(situation.Region.Rules.CountsAsHandedOut ? hours : option.ExpectedHours, ShortestHours);
    }

    public int Choose(Decision decision) => Best(decision);

    public Appraisal Appraise(Decision decision) =>
        new(
            decision.Team.Kind switch
            {
                TeamKind.Supply => $"{decision.Situation.Region.Terms.Count} for each hour of the job",
                TeamKind.Repair =>
                    "People whom help reaches sooner, weighted by how much sooner, for each hour of the work",
                TeamKind.Assessment => "Need checked for each hour, weighted by how useful the report would be",
            },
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
        if (option.Share is 0 or 1)
            return true;
        var region = decision.Situation.Region;
        return !region.Rules.CountsAsHandedOut
            && decision.Options[index - 1].ExpectedHours > region.HorizonHours - decision.Situation.Hour;
    }

    /// <summary>
    /// Where supply teams count for themselves, a report helps by as much as the belief is likely to be off.
    /// </summary>
    private static double PeopleInDoubt(Situation situation, in Option option)
    {
        ref readonly var zone = ref situation.Zones[option.Zone];
        var meanError = 2 * zone.Need * (1 - zone.UsefulShare);
        var people = meanError + (LinkCheckWeight * zone.UnmetNeed);
        if (zone.SupplyTeams == 0)
            return people;
        var supplyStart = situation.ExpectedStartHour(situation.Teams[zone.SupplyTeam]);
        return situation.Hour + option.ExpectedHours < supplyStart ? people : VisitedZoneWeight * people;
    }

    private static double PeopleToLearnAbout(Situation situation, in Option option)
    {
        if (situation.Region.Rules.SupplyTeamsSee)
            return PeopleInDoubt(situation, option);
        ref readonly var zone = ref situation.Zones[option.Zone];
        if (zone.SupplyTeam == ZoneBelief.Nobody)
            return zone.Need * (zone.IsOpen ? 1 : ServedZoneWeight);
        var reportsInTime =
            situation.Hour + option.ExpectedHours < situation.ExpectedEndHour(situation.Teams[zone.SupplyTeam]);
        return zone.Need * (reportsInTime ? TakenZoneWeight : ServedZoneWeight);
    }
}
