using EmergencyDashboard.Core.Routing;

namespace EmergencyDashboard.Services.Frames;

/// <summary>A zone or link as it really is, or as headquarters believes it to be.</summary>
internal static class ShownValues
{
    public static double Need(this ZoneView zone, bool showTruth) => showTruth ? zone.ActualNeed : zone.BelievedNeed;

    public static double Satisfied(this ZoneView zone, bool showTruth) =>
        showTruth ? zone.Satisfaction : zone.BelievedSatisfaction;

    public static bool IsShownClosed(this LinkView link, bool showTruth) =>
        showTruth ? link.Closed : link.KnownState == LinkState.Closed;
}
