using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

public sealed partial class SideFields
{
    /// <inheritdoc cref="SetupBar.Run"/>
    [Parameter]
    public int Run { get; set; }

    [Parameter]
    public int SideIndex { get; set; }

    private SideSetup Side => LiveMission.Setup.Sides[SideIndex];

    private PolicyChoice PolicyChoice =>
        new(LiveMission.Setup.Loaded.Scenario, Side.Policy, UseAsync)
        {
            WithAssessment = Side.AssessorsInField > 0,
            TakesPlans = true,
        };

    private int SpecialCount => TeamRoles.Special.Sum(CountOf);

    private int CountOf(TeamRole role) => Side.CountOf(role, LiveMission.Setup.Loaded.Scenario);

    private int MostOf(TeamRole role) => LiveMission.Setup.MostOf(role);

    private Task<bool> SetCountAsync(TeamRole role, int count) =>
        ChangeAsync(side => side with { SpecialTeams = side.SpecialTeams.SetItem(role, count) });

    private Task ReconfigureAsync(Func<SideSetup, SideSetup> change) =>
        LiveMission.AtOnce.ReconfigureAsync(setup => setup.WithSide(SideIndex, change(setup.Sides[SideIndex])));

    private Task<bool> ChangeAsync(Func<SideSetup, SideSetup> change) =>
        Refusal.TryAsync(() => ReconfigureAsync(change));

    private Task UseAsync(PolicySource policy) => ReconfigureAsync(side => side with { Policy = policy });
}
