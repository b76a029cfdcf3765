using EmergencyDashboard.Core;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Services.MissionReports;

/// <summary>Which side of a comparison is taken from which. A what-if is measured against its original.</summary>
internal sealed record SideDifference(SideFrame Side, SideFrame Baseline)
{
    public string Label => $"“{Side.Label}” minus “{Baseline.Label}”";

    public static SideDifference Of(LiveFrame frame) =>
        frame.Setup.Fork is null ? new(frame.Sides[0], frame.Sides[1]) : new(frame.Sides[1], frame.Sides[0]);

    /// <summary>Of the two figures as they are printed.</summary>
    public double In(Func<SideFrame, double> figure) => Words.Lead(figure(Side), figure(Baseline));
}
