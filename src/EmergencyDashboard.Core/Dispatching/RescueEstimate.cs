using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>
/// The value estimate of policies that have none of their own: a quick sum over the work that is left.
/// </summary>
internal static class RescueEstimate
{
    public static double StillToRescue(Situation situation)
    {
        var region = situation.Region;
        var anyAssessors = situation.HasAssessors;

        var rescued = 0.0;
        var supplyTeams = 0;
        var freeHours = 0.0;
        var hoursPerPerson = 0.0;
        foreach (ref readonly var team in situation.Teams)
        {
            if (team.Kind != TeamKind.Supply || team.Activity == TeamActivity.Lost)
                continue;
            var hasTask = team.Target != TeamStatus.NoZone;
            var freeHour = hasTask ? situation.ExpectedEndHour(team) : situation.Hour;
            if (hasTask)
            {
                var worth = region.WorthOfJob(situation.ExpectedStartHour(team), freeHour);
                rescued += team.OrderPeople * UsefulShare(situation.Zones[team.Target]) * worth;
            }

            supplyTeams++;
            freeHours += freeHour;
            hoursPerPerson += team.Team.HoursPerPerson;
        }

        var waiting = 0.0;
        var useful = 0.0;
        var zones = 0;
        var driveHours = 0.0;
        for (var zone = 0; zone < situation.Zones.Length; zone++)
        {
            ref readonly var belief = ref situation.Zones[zone];
            if (!belief.IsFreeToSupply || region.Network.Undirected.Exits(zone).IsEmpty)
                continue;
            zones++;
            waiting += belief.UnclaimedNeed;
            useful += belief.UnclaimedNeed * UsefulShare(belief);
            driveHours += region.Network.ShortestLinkHours(zone);
        }

        if (supplyTeams == 0 || zones == 0)
            return rescued;

        // The remaining zones are shared evenly among the teams.
        var covered = Math.Min(1, situation.FreeStockPeople / waiting);
        var workHours = covered * ((waiting * hoursPerPerson / supplyTeams) + driveHours);
        var jobHours = workHours / Math.Max(1, zones * covered);
        var roundWorth = region.Rules.WorthOfRound(region, freeHours / supplyTeams, workHours / supplyTeams, jobHours);
        return rescued + (covered * useful * roundWorth);

        // With assessors in the field, a wrong forecast is expected to be put right in time.
        double UsefulShare(in ZoneBelief zone) => anyAssessors ? 1 : region.Rules.UsefulShare(zone);
    }
}
