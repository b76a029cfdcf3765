using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Services.Frames;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>A form beside the map that holds the mission still while it is open.</summary>
public abstract class MissionPanel : MissionPart
{
    [Parameter, EditorRequired]
    public required LiveFrame Frame { get; set; }

    [Parameter]
    public bool ShowTruth { get; set; }

    [Parameter]
    public MapTarget? Target { get; set; }

    [Parameter]
    public EventCallback<MapTarget?> TargetChanged { get; set; }

    [Parameter]
    public EventCallback OnClose { get; set; }

    private protected DisruptionDraft Draft { get; } = new();
    private protected string? PauseNote => Resumes ? "Paused while you choose" : null;
    private bool Resumes { get; set; }

    protected override Task OnInitializedAsync()
    {
        Rewind.Pause();
        Resumes = !Rewind.IsRewound && Frame.Pace.IsPlaying;
        return Rewind.IsRewound ? Task.CompletedTask : Refusal.TryAsync(LiveMission.AtOnce.PauseAsync);
    }

    protected async Task CloseAsync()
    {
        if (Resumes)
            await Refusal.TryAsync(LiveMission.AtOnce.PlayAsync);
        await OnClose.InvokeAsync();
    }
}
