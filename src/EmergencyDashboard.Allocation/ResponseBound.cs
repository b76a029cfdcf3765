using EmergencyDashboard.Allocation.Outlooks;
using EmergencyDashboard.Allocation.Programs;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Allocation;

internal static class ResponseBound
{
    /// <summary>A score that no response can beat in one world of a scenario with goods.</summary>
    public static double Of(PreparedScenario prepared, long seed, CancellationToken cancellation = default)
    {
        using var program = AllocationProgram.Solve(BestCaseOutlook.Of(prepared, seed), cancellation);

        // Rations that are held from the start count in every response.
        return program.Score + GroundTruth.AtStart(prepared.Region, World.Draw(prepared.Region, seed)).Rescued;
    }
}
