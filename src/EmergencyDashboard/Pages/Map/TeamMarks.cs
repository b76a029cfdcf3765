using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Map;

/// <summary>The mark on a team's badge that shows how it travels, so that colour is not the only sign.</summary>
internal static class TeamMarks
{
    private const string Rotor = "M-9 -12H9M0 -12V-8";
    private const string Legs = "M-2 8L-5 13M2 8L5 13";
    private const string Hook = "M-4 -8V-13H5V-10.5";

    public static string? Of(TeamRole role) =>
        role switch
        {
            TeamRole.Supply or TeamRole.Assessment => null,
            TeamRole.Helicopter or TeamRole.Drone => Rotor,
            TeamRole.Porters or TeamRole.FootAssessment => Legs,
            TeamRole.Repair => Hook,
        };
}
