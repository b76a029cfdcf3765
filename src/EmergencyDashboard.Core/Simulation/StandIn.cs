namespace EmergencyDashboard.Core.Simulation;

/// <summary>
/// A policy that takes a yardstick's place in the worlds where it does better. Knowing the truth does not make a
/// search exact, so only trying the others keeps a yardstick from falling below what it measures.
/// </summary>
/// <param name="Name">Stored missions name it so.</param>
internal sealed record StandIn(string Name, IPolicy Policy)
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
