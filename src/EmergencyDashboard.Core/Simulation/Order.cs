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
    public static Order Of(Region region, in TeamStatus team) =>
        new(
            team.Team.Id,
            region.Zones[team.Target].Id,
            region.Stops(team.Zone, team.RemainingRoute),
            team.LoadPoint == TeamStatus.NoPoint ? null : region.SupplyPoints[team.LoadPoint].Id,
            team.DispatchHour,
            team.PlannedArrivalHour,
            team.OrderPeople * region.KgPerPerson
        );
}
