namespace EmergencyDashboard.Core.Scenarios;

/// <summary>The fields of format 3: goods, days, shifts and kinds of vehicle.</summary>
internal static class ReliefFields
{
    /// <summary>The name of one that the scenario uses; null if it uses none.</summary>
    public static string? FirstIn(Scenario scenario)
    {
        (string Name, bool IsUsed)[] fields =
        [
            ("goods", scenario.HasGoods),
            ("fairness", scenario.Fairness is not null),
            ("startsAt", scenario.StartsAt is not null),
            ("timeZone", scenario.TimeZone is not null),
            ("stock", scenario.SupplyPoints.Any(point => !point.Stock.IsEmpty)),
            ("arrivals", scenario.SupplyPoints.Any(point => !point.Arrivals.IsEmpty)),
            ("access", scenario.Links.Any(link => link.IsLightOnly)),
            ("covered", scenario.Zones.Any(zone => zone.Covered is not null)),
            ("landing", scenario.Zones.Any(zone => !zone.AllowsLanding)),
        ];
        return fields.FirstOrDefault(field => field.IsUsed).Name
            ?? scenario
                .Teams.Select(FirstIn)
                .Concat(scenario.Disruptions.Select(FirstIn))
                .FirstOrDefault(name => name is not null);
    }

    public static string? FirstIn(Disruption disruption) =>
        disruption switch
        {
            LimitLink or GroundAircraft or ChangeArrival => DisruptionKind.Of(disruption).Name,
            ChangeStock { Good.Length: > 0 } => "good",
            AddTeam added => FirstIn(added.NewTeam),
            _ => null,
        };

    private static string? FirstIn(Team team) =>
        team switch
        {
            { Shift: not null } => "shift",
            { MaxHoursPerDay: not null } => "maxHoursPerDay",
            { FromHour: not 0 } => "fromHour",
            { Vehicle: not null } => "vehicle",
            _ => null,
        };
}
