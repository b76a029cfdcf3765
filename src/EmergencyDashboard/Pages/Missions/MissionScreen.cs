using EmergencyDashboard.Live.Feed;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>What one viewer has chosen to look at. Other viewers of the same mission choose for themselves.</summary>
public abstract class MissionScreen : ComponentBase
{
    private readonly ChangeGate _run = new();

    [Parameter, EditorRequired] public required LiveFrame Frame { get; set; }

    protected bool ShowTruth { get; set; }
    protected bool IsDisrupting { get; private set; }
    protected MapTarget? Selected { get; set; }
    protected EventView? PinnedReplan { get; set; }
    protected EventView? PinnedDecision { get; set; }

    protected override void OnParametersSet()
    {
        // After a restart the map may be of another scenario.
        if (_run.HasChanged(Frame.Run)) (IsDisrupting, Selected, PinnedReplan, PinnedDecision) = (false, null, null, null);
    }

    protected void StartDisruption() => IsDisrupting = true;

    protected void Pick(MapTarget target) => (IsDisrupting, Selected) = (true, target);

    protected void EndDisruption() => (IsDisrupting, Selected) = (false, null);
}
