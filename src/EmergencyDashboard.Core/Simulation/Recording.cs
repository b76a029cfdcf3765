using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>
/// What a mission records beside its outcome. Each costs more than the mission itself, so each must be asked for.
/// </summary>
[Flags]
internal enum Recording
{
    OutcomeOnly = 0,

    /// <summary>The policy's value estimates, for the forecast error.</summary>
    Forecasts = 1,
    Journal = 2,

    /// <summary>The journal, with the options behind each decision.</summary>
    Reasons = Journal | 4,
}
