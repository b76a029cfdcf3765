using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.RoadStatuses;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>What was known of the roads' state, for the user to check.</summary>
/// <param name="Closures">Where each closure lies, whether a route needs its road or not.</param>
/// <param name="Unmatched">The reports of closures that lie on no road.</param>
internal sealed record RoadDamage(
    IReadOnlyList<StatusUse> Statuses,
    IReadOnlyList<GeoPoint> Closures,
    IReadOnlyList<GeoPoint> Unmatched,
    string? Summary
)
{
    public static readonly RoadDamage None = new([], [], [], null);

    /// <summary>Empty unless a report may be of a closure and closed nothing.</summary>
    public string Caution { get; init; } = "";
}
