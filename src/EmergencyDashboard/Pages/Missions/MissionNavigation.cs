using EmergencyDashboard.Services.Live;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

internal static class MissionNavigation
{
    /// <summary>Goes to the live or the compare page, whichever the mission belongs on.</summary>
    public static void Open(this NavigationManager navigation, LiveMission live, bool replace = false) =>
        navigation.NavigateTo(RecentMissions.PathOf(live.Id, live.Setup.IsComparison), replace: replace);
}
