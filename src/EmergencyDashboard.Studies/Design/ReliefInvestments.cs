using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Relief;

namespace EmergencyDashboard.Studies.Design;

/// <summary>
/// What could be bought for a scenario with goods: its own kinds of team, each good, a road and a store.
/// </summary>
internal static class ReliefInvestments
{
    private const int MostSites = 6;

    public static Investment SafeRoad { get; } =
        Investments.SafeRoad with
        {
            Sites = scenario => InvestmentSites.Roads(scenario).Take(MostSites),
        };

    public static Investment Depot { get; } =
        new("depot", "Another stocked store", Sites, (scenario, zone) =>
            WithStore(scenario, zone, share: 1.0 / (1 + Stocked(scenario)))
        );

    public static Investment Hub { get; } =
        new("hub", "An empty hub", Sites, (scenario, zone) => WithStore(scenario, zone, share: 0));

    public static ImmutableArray<Investment> For(Scenario scenario) =>
        [
            .. TeamClass.In(scenario).Select(OneMore),
            .. scenario.Goods.Select(good => MoreOf(scenario, good)),
            SafeRoad,
            Depot,
            Hub,
        ];

    /// <summary>
    /// One tonne among hundreds would be lost in the noise, so it is a round amount near a tenth of the need.
    /// </summary>
    public static double TonnesToTry(Scenario scenario, Good good)
    {
        var rations = Math.Max(1, Math.Ceiling(scenario.HorizonHours / good.RationHours));
        var tonnes = scenario.Zones.Sum(zone => zone.NominalNeed) * good.NeedShare * good.KgPerPerson * rations / 1000;
        return Math.Pow(10, Math.Round(Math.Log10(Math.Max(1, tonnes / 10))));
    }

    private static Investment OneMore(TeamClass teams) =>
        new(
            teams.Name,
            $"One more {teams.Noun}",
            _ => [null],
            (scenario, _) => teams.WithCount(scenario, teams.TeamsIn(scenario).Length + 1)
        );

    private static Investment MoreOf(Scenario own, Good good)
    {
        var tonnes = TonnesToTry(own, good);
        var title = $"{Words.Count(tonnes, "more tonne", "more tonnes")} of {ReliefTexts.Name(good)}";
        return new(
            $"stock-{good.Id}",
            title,
            _ => [null],
            (scenario, _) =>
            {
                var store = scenario.SupplyPoints.MaxBy(point =>
                    (
                        KgOf(point.Stock, good)
                            + point.Arrivals.Where(arrival => arrival.Good == good.Id).Sum(arrival => arrival.Kg),
                        point.KgBy(scenario.HorizonHours)
                    )
                )!;
                var more = store with
                {
                    Stock =
                    [
                        .. store.Stock.Where(stock => stock.Good != good.Id),
                        new(good.Id, KgOf(store.Stock, good) + (1000 * tonnes)),
                    ],
                };
                return scenario with { SupplyPoints = scenario.SupplyPoints.Replace(store, more) };
            }
        )
        {
            CostUnit = (tonnes, $"A tonne of {ReliefTexts.Name(good)}"),
        };
    }

    private static double KgOf(IEnumerable<GoodStock> stock, Good good) =>
        stock.Where(each => each.Good == good.Id).Sum(each => each.Kg);

    private static int Stocked(Scenario scenario) =>
        Math.Max(1, scenario.SupplyPoints.Count(point => point.Stock.Any(stock => stock.Kg > 0)));

    private static IEnumerable<string> Sites(Scenario scenario) => InvestmentSites.Roadheads(scenario).Take(MostSites);

    /// <param name="share">Of the stock at hour 0, which is moved there. What arrives later comes where it did.</param>
    private static Scenario WithStore(Scenario scenario, string? zone, double share)
    {
        var id = "new store";
        while (scenario.SupplyPoints.Any(point => point.Id == id))
            id += "+";

        var all = scenario.SupplyPoints.SelectMany(point => point.Stock);
        var added = new SupplyPoint(id, 0, zone, LoadMinutes: scenario.SupplyPoints.Average(point => point.LoadMinutes))
        {
            Stock = [.. scenario.Goods.Select(good => new GoodStock(good.Id, share * KgOf(all, good)))],
        };
        return scenario with
        {
            SupplyPoints =
            [
                .. scenario.SupplyPoints.Select(point =>
                    point with
                    {
                        Stock = Assumptions.Scaled(point.Stock, 1 - share),
                    }
                ),
                added,
            ],
        };
    }
}
