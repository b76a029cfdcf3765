using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>What every training maximises.</summary>
internal static class Reward
{
    public static double SoFar(Mission mission) => mission.Truth.Rescued;

    /// <summary>Takes an option, runs on to the next decision or the end, and returns what was earned.</summary>
    public static double OfChoosing(Mission mission, int option)
    {
        var before = SoFar(mission);
        mission.Choose(option);
        mission.RunToDecision();
        return SoFar(mission) - before;
    }
}
