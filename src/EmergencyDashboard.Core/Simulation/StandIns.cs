using EmergencyDashboard.Core.Dispatching;

namespace EmergencyDashboard.Core.Simulation;

internal static class StandIns
{
    /// <summary>The finished mission that helps the most. Its stand-in is null if it is the policy's own.</summary>
    public static (Mission Mission, StandIn? StandIn) Best(IPolicy policy, Func<Mission> start)
    {
        (Mission Mission, StandIn? StandIn) best = (Play(policy), null);
        foreach (var standIn in policy.StandIns)
        {
            try
            {
                var mission = Play(standIn.Policy);
                if (mission.Truth.Rescued > best.Mission.Truth.Rescued)
                    best = (mission, standIn);
            }
            catch (MissionTooLongException)
            {
                // It has no result here to fall below.
            }
        }

        return best;

        Mission Play(IPolicy directing)
        {
            var mission = start();
            mission.RunToEnd(directing);
            return mission;
        }
    }
}
