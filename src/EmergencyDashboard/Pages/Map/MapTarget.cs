namespace EmergencyDashboard.Pages.Map;

public enum TargetKind
{
    Link,
    Zone,
    Team,
}

/// <summary>Something on the map that the user picked.</summary>
public sealed record MapTarget(TargetKind Kind, string Id);
