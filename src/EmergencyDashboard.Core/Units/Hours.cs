namespace EmergencyDashboard.Core.Units;

/// <summary>A length of time, or a moment as the time since hour 0.</summary>
internal readonly record struct Hours(double Value);
