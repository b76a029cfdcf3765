using EmergencyDashboard.Live;
using EmergencyDashboard.Pages.Common;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>A component inside a <see cref="MissionHost"/> that sends commands to its mission.</summary>
public abstract class MissionPart : ComponentBase
{
    private protected Refusal Refusal { get; } = new();
    private protected LiveSession Session => HostSession ?? throw new InvalidOperationException($"{GetType().Name} must be inside a MissionHost.");

    [CascadingParameter] private LiveSession? HostSession { get; set; }
}
