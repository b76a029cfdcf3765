using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Studies.Design;
using Carrier = EmergencyDashboard.Core.Authoring.Carrier;

namespace EmergencyDashboard.Studies.Preparedness;

/// <param name="Title">What its cost is given for.</param>
internal sealed record PurchaseOption(string Name, string Title);

/// <summary>What a preparedness study can be given a cost for.</summary>
internal static class PurchaseOptions
{
    public const string Depot = "depot";
    public const string Hub = "hub";
    public const string Bridge = "bridge";
    public const string Road = "road";

    public static string Stock(Good good) => $"stock-{good.Id}";

    /// <summary>It costs nothing but the store that it goes to.</summary>
    public static string Move(Good good) => $"move-{good.Id}";

    public static ImmutableArray<PurchaseOption> For(Scenario scenario) =>
        [
            .. Teams(scenario).Select(kind => new PurchaseOption(kind.Name, $"One {kind.Noun}")),
            .. scenario.Goods.Select(good => new PurchaseOption(Stock(good), $"A tonne of {ReliefTexts.Name(good)}")),
            new(Depot, "A store"),
            new(Hub, "An empty hub"),
            new(Bridge, "A bridge made safe"),
            new(Road, "A road made safe"),
        ];

    /// <summary>Nothing can fly where places have no coordinates.</summary>
    public static IEnumerable<TeamClass> Teams(Scenario scenario) =>
        TeamClass.All.Where(kind =>
            kind.Role is not (TeamRole.Helicopter or TeamRole.Drone)
            || scenario.Zones.All(zone => zone.Location is not null)
        );

    public static SupplyPoint MainStore(Scenario scenario) =>
        scenario.SupplyPoints.OrderByDescending(point => point.KgBy(scenario.HorizonHours)).First();

    /// <summary>One that is bought beforehand is like the first of its kind to join, or else as a basket assumes.</summary>
    public static Team NewTeam(Scenario scenario, TeamClass kind)
    {
        var home = MainStore(scenario).Zone ?? scenario.Zones[0].Id;
        if (kind.TeamsIn(scenario) is [var first, ..])
            return first with { Start = home };
        var usual = (kind.Role, kind.IsHeavy) switch
        {
            (TeamRole.Supply, true) => Carrier.Truck.Team,
            (TeamRole.Supply, _) => Carrier.Tractor.Team,
            (TeamRole.Porters, _) => Carrier.Porters.Team,
            (TeamRole.Helicopter, _) => Carrier.LightHelicopter.Team,
            _ => TeamRoster.NewTeam(scenario, kind.Role),
        };
        // A team that worked through the night would gain from that alone.
        var shift =
            scenario.Teams.IsEmpty && scenario.StartsAt is not null
                ? Carrier.Daylight
                : scenario.Teams.FirstOrDefault()?.Shift;
        return usual with { Start = home, Shift = shift };
    }
}
