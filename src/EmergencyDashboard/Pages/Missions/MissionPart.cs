using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Live;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>A component inside a <see cref="MissionHost"/> that sends commands to its mission.</summary>
public abstract class MissionPart : ComponentBase
{
    private protected Refusal Refusal { get; } = new();
    private protected LiveMission LiveMission =>
        HostMission ?? throw new InvalidOperationException($"{GetType().Name} must be inside a MissionHost.");
    private protected Rewind Rewind =>
        HostRewind ?? throw new InvalidOperationException($"{GetType().Name} must be inside a MissionHost.");

    [CascadingParameter]
    private LiveMission? HostMission { get; set; }

    [CascadingParameter]
    private Rewind? HostRewind { get; set; }

    /// <summary>Plays or pauses the record if the viewer has gone back, and otherwise the mission.</summary>
    private protected Task PlayOrPauseAsync(bool untilNews = false)
    {
        if (!Rewind.IsRewound)
            return Refusal.TryAsync(() =>
                Rewind.Latest.Pace.IsPlaying ? LiveMission.AtOnce.PauseAsync() : LiveMission.AtOnce.PlayAsync(untilNews)
            );
        if (Rewind.Shown.Pace.IsPlaying)
            Rewind.Pause();
        else
            _ = Rewind.PlayAsync();
        Rewind.Refresh();
        return Task.CompletedTask;
    }
}
