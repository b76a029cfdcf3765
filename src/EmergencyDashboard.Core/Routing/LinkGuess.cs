namespace EmergencyDashboard.Core.Routing;

/// <summary>What is assumed of a road when only its ends are known.</summary>
internal static class LinkGuess
{
    /// <summary>Its length as a multiple of the straight line.</summary>
    public const double Detour = 1.5;

    public const double KmPerHour = 30;
    public const double WalkKmPerHour = 4;
}
