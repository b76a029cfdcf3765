using EmergencyDashboard.Core.Dispatching;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>One way of responding: a scenario with its teams, and the policy that directs them.</summary>
internal sealed record Response(PreparedScenario PreparedScenario, IPolicy Policy)
{
    public double Rescued(long seed, CancellationToken cancellation = default) => Run(seed, cancellation).Rescued;

    public Measures Run(long seed, CancellationToken cancellation = default) =>
        PreparedScenario.Run(Policy, seed, cancellation: cancellation).Measure();
}
