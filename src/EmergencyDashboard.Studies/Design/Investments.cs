using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Studies.Design;

/// <summary>One thing that could be bought before an earthquake.</summary>
/// <param name="Sites">Where it is tried: one null if it has no site, and none if the scenario has no use for
/// it.</param>
/// <param name="Make">The scenario with it, at one of those sites.</param>
internal sealed record Investment(
    string Name,
    string Title,
    Func<Scenario, IEnumerable<string?>> Sites,
    Func<Scenario, string?, Scenario> Make
)
{
    /// <summary>What its cost is given for, and how many of those it takes.</summary>
    public (double Count, string Title) CostUnit { get; init; } = (1, Title);
}

internal static class Investments
{
    private const double TonneKg = 1000;

    public static Investment SafeRoad { get; } = new("road", "A road made safe", InvestmentSites.Roads, WithSafeRoad);

    public static Investment Depot { get; } = new("depot", "Another depot", InvestmentSites.Depots, WithDepot);

    public static ImmutableArray<Investment> All { get; } =
    [
        OneMore("truck", TeamRole.Supply),
        OneMore("assessor", TeamRole.Assessment),
        OneMore("drone", TeamRole.Drone),
        OneMore("repair", TeamRole.Repair),
        OneMore("helicopter", TeamRole.Helicopter),
        OneMore("porters", TeamRole.Porters),
        new(
            "stock",
            "One more tonne of stock",
            scenario => scenario.SupplyPoints.IsEmpty ? [] : [null],
            (scenario, _) => WithTonne(scenario)
        ),
        SafeRoad,
        Depot,
    ];

    public static ImmutableArray<Investment> For(Scenario scenario) =>
        scenario.HasGoods ? ReliefInvestments.For(scenario) : All;

    public static Investment Named(Scenario scenario, string name) =>
        For(scenario).First(option => option.Name == name);

    private static Investment OneMore(string name, TeamRole role)
    {
        return new(
            name,
            $"One more {role.Noun()}",
            scenario => CanWork(scenario) ? [null] : [],
            (scenario, _) => scenario.WithTeamCount(role, scenario.TeamCount(role) + 1)
        );

        bool CanWork(Scenario scenario) =>
            TeamRoster.NewTeam(scenario, role) is var team
            && (
                team.Travel != Travel.Air
                || scenario.Zones.All(zone =>
                    zone.Location is not null || (zone.NominalNeed == 0 && zone.Id != team.Start)
                )
            );
    }

    private static Scenario WithTonne(Scenario scenario)
    {
        var largest = scenario.SupplyPoints.MaxBy(point => point.StockKg)!;
        return scenario with
        {
            SupplyPoints = scenario.SupplyPoints.Replace(largest, largest with { StockKg = largest.StockKg + TonneKg }),
        };
    }

    private static Scenario WithSafeRoad(Scenario scenario, string? id) =>
        scenario with
        {
            Links = [.. scenario.Links.Select(link => link.Id == id ? link with { FailureProbability = 0 } : link)],
        };

    /// <summary>
    /// It takes an equal share of the stock that there is, so that its gain comes from its place alone.
    /// </summary>
    private static Scenario WithDepot(Scenario scenario, string? zone)
    {
        SupplyPoint[] depots = [.. scenario.SupplyPoints.Where(point => point.Zone is not null)];
        var share = 1.0 / (depots.Length + 1);
        var id = "new depot";
        while (scenario.SupplyPoints.Any(point => point.Id == id))
            id += "+";
        var added = new SupplyPoint(
            id,
            share * depots.Sum(point => point.StockKg),
            zone,
            LoadMinutes: depots.Average(point => point.LoadMinutes)
        );
        var others = scenario.SupplyPoints.Select(point =>
            point.Zone is null ? point : point with { StockKg = (1 - share) * point.StockKg }
        );
        return scenario with { SupplyPoints = [.. others, added] };
    }
}
