using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>Tells the vehicles of a scenario with goods apart.</summary>
internal static class VehicleTexts
{
    public static string Describe(Team team) =>
        (
            team.Travel != Travel.Road ? ""
            : team.IsHeavy ? "heavy, "
            : "light, "
        ) + (team.CapacityKg is { } kg ? $"carries {Words.Kg(kg)}" : "carries any load");

    /// <summary>What a side has beyond the scenario's own supply teams. Null if nothing, or without goods.</summary>
    public static string? Added(MissionSetup setup, SideSetup side)
    {
        var scenario = setup.Loaded.Scenario;
        var own = scenario.TeamCount(TeamRole.Supply);
        if (!scenario.HasGoods || side.SupplyTeams <= own)
            return null;
        var kinds = setup
            .ScenarioOf(side)
            .Teams.Where(team => team.Role == TeamRole.Supply)
            .Skip(own)
            .GroupBy(Describe, team => team.Id)
            .Select(kind => $"{ReliefTexts.Some([.. kind])} ({kind.Key})");
        return $"Added: {string.Join("; ", kinds)}. To choose the kind, use “Add team” under Disrupt or What if.";
    }
}
