using EmergencyDashboard.Services.Frames;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;

namespace EmergencyDashboard.Pages.Map;

/// <summary>What each layer of a mission's map is drawn from.</summary>
public abstract class MapLayer : ComponentBase
{
    [Parameter, EditorRequired]
    public required MapGeometry Geometry { get; set; }

    [Parameter, EditorRequired]
    public required SideFrame Side { get; set; }

    [Parameter]
    public bool ShowTruth { get; set; }

    [Parameter]
    public DecisionView? Decision { get; set; }

    [Parameter]
    public EventCallback<MapTarget> OnPick { get; set; }

    protected Task PickAsync(TargetKind kind, string id) => OnPick.InvokeAsync(new MapTarget(kind, id));

    protected Task PickByKeyAsync(KeyboardEventArgs key, TargetKind kind, string id) =>
        key.Key is "Enter" or " " ? PickAsync(kind, id) : Task.CompletedTask;
}
