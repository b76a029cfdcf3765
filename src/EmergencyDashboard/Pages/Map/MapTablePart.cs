using EmergencyDashboard.Services.Frames;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Map;

/// <summary>What each table of the map is drawn from.</summary>
public abstract class MapTablePart : ComponentBase
{
    [Parameter, EditorRequired]
    public required LiveFrame Frame { get; set; }

    [Parameter, EditorRequired]
    public required SideFrame Side { get; set; }

    [Parameter]
    public bool ShowTruth { get; set; }
}
