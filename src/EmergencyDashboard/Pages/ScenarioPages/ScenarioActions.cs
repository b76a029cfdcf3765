using EmergencyDashboard.Files;
using EmergencyDashboard.Live;
using EmergencyDashboard.Pages.Missions;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.ScenarioPages;

internal static class ScenarioActions
{
    public static async Task RunLiveAsync(
        this NavigationManager navigation,
        SessionStore sessions,
        LoadedScenario loaded
    ) => navigation.Open(await sessions.CreateAsync(MissionSetup.Of(loaded)));

    public static void Edit(this NavigationManager navigation, string id) => navigation.NavigateTo($"scenarios/{id}");
}
