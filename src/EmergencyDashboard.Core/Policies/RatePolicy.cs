using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Policies;

/// <summary>
/// The most rescued for each hour of a team's time. Assessors favour zones that a supply team has taken.
/// </summary>
internal sealed class RatePolicy(bool seesTheWorld = false) : IPolicy
{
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
            return gain.Worth / (option.ExpectedHours - option.RestHours + gain.FurtherHours);
        }

        var situation = decision.Situation;
        var region = situation.Region;
        var endHour = situation.Hour + option.ExpectedHours;
        var value =
            decision.Team.Kind == TeamKind.Supply
                ? JobValue.Of(situation, option)
                : region.Rules.WorthOfReport(situation, option.Zone, endHour) * region.WorthAt(endHour);
        return value
            / Math.Max(
                region.Rules.HoursTaken(option.ExpectedHours - option.RestHours, situation.HoursLeft),
                ShortestHours
            );
    }

    public int Choose(Decision decision) => Best(decision);

    public Appraisal Appraise(Decision decision) =>
        new(
            decision.Team.Kind switch
            {
                TeamKind.Supply => $"{decision.Situation.Region.Terms.Count} for each hour of the job",
                TeamKind.Repair when decision.Situation.Region.HasGoods =>
                    "Hours of hauling saved for each hour of the work",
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
        var situation = decision.Situation;
        return situation.Region.Rules.IsLostToTheHorizon(
            decision.Options[index - 1].ExpectedHours,
            situation.HoursLeft
        );
    }
}
