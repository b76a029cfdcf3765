using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>A mission has reached one of <see cref="ScenarioLimits"/>. It is sound as far as it got.</summary>
internal sealed class MissionTooLongException(double hour, int limit, string what)
    : RefusalException("mission", [new Problem("", Cause(hour, limit, what))])
{
    private static string Cause(double hour, int limit, string what) =>
        $"the mission was stopped at {Words.Clock(hour)}, on reaching the limit of {Words.Number(limit)} {what}. "
        + ScenarioLimits.HowToShorten;
}
