using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Scenarios;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Scenarios;

internal static class ScenarioActions
{
    public static async Task RunLiveAsync(
        this NavigationManager navigation,
        LiveMissionStore liveMissions,
        LoadedScenario loaded
    ) => navigation.Open(await liveMissions.CreateAsync(MissionSetup.Of(loaded)));

    public static void EditBlank(this NavigationManager navigation, ScenarioLibrary library) =>
        navigation.Edit(library.Add(BlankScenario.Create(library.FreeName("My district"))));

    public static void Edit(this NavigationManager navigation, string id) => navigation.NavigateTo($"scenarios/{id}");
}
