using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Services.Frames;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>What one viewer has chosen to look at. Other viewers of the same mission choose for themselves.</summary>
public abstract class MissionScreen : MissionPart
{
    private readonly ChangeGate _run = new();

    [Parameter, EditorRequired]
    public required LiveFrame Frame { get; set; }

    protected bool ShowTruth { get; set; }

    /// <summary>Two maps side by side show the same good.</summary>
    protected string? MapGood { get; set; }
    protected bool IsDisrupting { get; private set; }
    protected bool IsForking { get; private set; }
    protected MapTarget? Selected { get; set; }
    protected EventView? PinnedReplan { get; set; }
    protected EventView? PinnedDecision { get; set; }

    protected override void OnParametersSet()
    {
        // After a restart the map may be of another scenario.
        if (_run.HasChanged(Frame.Run))
        {
            IsDisrupting = false;
            IsForking = false;
            Selected = null;
            PinnedReplan = null;
            PinnedDecision = null;
        }

        if (IsDisrupting && Rewind.IsRewound)
            StartFork();
    }

    // The past cannot be changed, so a disruption there is a what-if.
    protected void StartDisruption()
    {
        IsDisrupting = !Rewind.IsRewound;
        IsForking = Rewind.IsRewound;
    }

    protected void StartFork()
    {
        IsDisrupting = false;
        IsForking = true;
    }

    protected void Pick(MapTarget target)
    {
        if (!IsForking)
            StartDisruption();
        Selected = target;
    }

    protected void ClosePanel()
    {
        IsDisrupting = false;
        IsForking = false;
        Selected = null;
    }
}
