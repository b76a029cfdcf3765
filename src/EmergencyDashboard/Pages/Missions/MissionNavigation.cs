using EmergencyDashboard.Services.Live;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

internal static class MissionNavigation
{
    /// <summary>Goes to the live or the compare page, whichever the mission belongs on.</summary>
    public static void Open(this NavigationManager navigation, LiveSession session, bool replace = false) =>
        navigation.NavigateTo(RecentMissions.PathOf(session.Id, session.Setup.IsComparison), replace: replace);
}
