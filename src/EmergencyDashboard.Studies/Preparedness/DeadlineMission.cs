using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Policies;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>A response that is played only as far as the target's day.</summary>
internal sealed class DeadlineMission(Scenario scenario, PolicySource policy, int byDay)
{
    private readonly PreparedScenario _prepared = new(scenario);

    /// <summary>The cover at the end of that day, and how many decisions it took.</summary>
    public (DayCover Cover, int Decisions) Play(long seed, CancellationToken cancellation)
    {
        var region = _prepared.Region;
        var mission = _prepared.Start(seed);
        mission.Decision.Cancellation = cancellation;
        // A job counts from its middle, and is booked when it ends.
        mission.AdvanceTo(
            Math.Min(region.HorizonHours, region.Calendar.EndOfDay(byDay) + region.MaxJobHours),
            policy.Create(_prepared)
        );
        var days = GoodsResults.Of(mission)?.Days ?? throw new InvalidOperationException("The scenario has no goods.");
        return (days[byDay - 1], mission.Situation.DecisionCount);
    }
}
