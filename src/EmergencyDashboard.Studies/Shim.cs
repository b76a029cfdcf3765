using EmergencyDashboard.Core.Simulation;
namespace EmergencyDashboard.Allocation;
internal static class ResponseBound { public static double Of(PreparedScenario p, long s, CancellationToken c) => 1e6; }
internal static class ResponseLimits { public static int Of(PreparedScenario p, long s, CancellationToken c) => 0; public static string Sentence(int l) => "SHIM."; }
