using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Commands;

/// <summary>The most that any response could score in one world, and a sentence on what holds it there.</summary>
internal sealed record Ceiling(double Bound, string Limits)
{
    public static Ceiling Of(PreparedScenario prepared, long seed) =>
        new(
            ResponseBound.Of(prepared, seed, CancellationToken.None),
            ResponseLimits.Sentence(ResponseLimits.Of(prepared, seed, CancellationToken.None))
        );

    public static double ShareOf(double score, double bound) => bound > 0 ? score / bound : 1;
}
