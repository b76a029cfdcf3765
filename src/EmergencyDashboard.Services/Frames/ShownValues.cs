using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Reporting.Relief;

namespace EmergencyDashboard.Services.Frames;

/// <summary>A zone or link as it really is, or as headquarters believes it to be.</summary>
internal static class ShownValues
{
    public static double Need(this ZoneView zone, bool showTruth) => showTruth ? zone.ActualNeed : zone.BelievedNeed;

    public static double Satisfied(this ZoneView zone, bool showTruth) =>
        showTruth ? zone.Satisfaction : zone.BelievedSatisfaction;

    /// <summary>Null in a scenario without goods.</summary>
    public static ByGood? Covered(this ZoneView zone, bool showTruth) => showTruth ? zone.Cover : zone.BelievedCover;

    /// <summary>Null in a scenario without goods.</summary>
    public static ReliefProgress? ShownRelief(this SideFrame side, bool showTruth) =>
        !showTruth && side.Known is { } known ? side.Relief?.AsBelieved(known) : side.Relief;

    public static bool IsShownLimited(this LinkView link, bool showTruth) =>
        showTruth ? link.Limited : link.KnownState == LinkState.Light;

    public static bool IsShownClosed(this LinkView link, bool showTruth) =>
        showTruth ? link.Closed : link.KnownState == LinkState.Closed;
}
