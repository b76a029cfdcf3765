using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Policies;

/// <summary>
/// Plays a decision out to the end under <see cref="RatePolicy"/>, in worlds imagined from the situation.
/// </summary>
internal static class Rollouts
{
    private static readonly RatePolicy Rule = new();

    /// <summary>The people still to be rescued if the rule decides from here on.</summary>
    public static double RuleValue(Decision decision, int worlds)
    {
        var total = 0.0;
        var choice = RatePolicy.Best(decision);
        for (var draw = 0; draw < worlds; draw++)
            total += Finish(Mission.Imagine(decision, draw), choice);
        return total / worlds;
    }

    public static double Finish(Mission imagined, int option)
    {
        imagined.Choose(option);
        imagined.RunToEnd(Rule);
        return imagined.Truth.Rescued;
    }

    /// <summary>What a policy makes of the rest of a mission, weighted by priority.</summary>
    public static double Score(Mission imagined, IPolicy policy)
    {
        imagined.RunToEnd(policy);
        return imagined.Truth.Score(imagined.Region);
    }
}
