using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>One line of a team's order sheet.</summary>
/// <param name="Stops">The names of the zones on its route, from where the team stands to where it works.</param>
internal sealed record Order(
    string Team,
    string ZoneId,
    IReadOnlyList<string> Stops,
    string? LoadAt,
    double LeaveHour,
    double ArrivalHour,
    double Kg
)
{
    public Travel Travel { get; init; }

    /// <summary>Of a repair crew: the link to clear.</summary>
    public (string Id, string Name)? Blockage { get; init; }

    public static Order Of(Region region, in TeamStatus team) =>
        new(
            team.Team.Id,
            region.Zones[team.Target].Id,
            team.Team.Travel == Travel.Air ? Landings(region, team) : region.Stops(team.Zone, team.RemainingRoute),
            team.LoadPoint == TeamStatus.NoPoint ? null : region.SupplyPoints[team.LoadPoint].Id,
            team.DispatchHour,
            team.PlannedArrivalHour,
            team.OrderPeople * region.KgPerPerson
        )
        {
            Travel = team.Team.Travel,
            Blockage = team.Blockage is { } link ? (region.Links[link].Id, region.LinkName(link)) : null,
        };

    private static List<string> Landings(Region region, in TeamStatus team)
    {
        int[] zones = [team.Zone, team.Landing(region), team.Target];
        return
        [
            .. zones
                .Where((zone, index) => index == 0 || zone != zones[index - 1])
                .Select(zone => region.Zones[zone].DisplayName),
        ];
    }
}
