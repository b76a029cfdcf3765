using EmergencyDashboard.Files;
using EmergencyDashboard.Live;
using EmergencyDashboard.Pages.Missions;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.ScenarioPages;

internal static class ScenarioActions
{
    public static async Task RunLiveAsync(this NavigationManager navigation, SessionStore sessions, LoadedScenario loaded) =>
        navigation.NavigateTo(RecentMissions.PathOf((await sessions.CreateAsync(MissionSetup.Of(loaded))).Id, isComparison: false));

    public static void Edit(this NavigationManager navigation, string id) => navigation.NavigateTo($"scenarios/{id}");
}
