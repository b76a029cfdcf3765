using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>Changes to goods, which the stock, the arrivals and the script have to follow.</summary>
internal static class GoodsEdits
{
    private const double UsualCapacityKg = 2000;

    /// <summary>The first good takes over the one weight of supplies, and brings the rules that goods need.</summary>
    public static Scenario WithNewGood(this Scenario scenario)
    {
        var id = ScenarioEdits.FreeId("good-", scenario.Goods.Select(good => good.Id));
        if (scenario.HasGoods)
            return scenario with { Goods = scenario.Goods.Add(new Good(id, $"Good {scenario.Goods.Length + 1}", 1)) };

        var home = scenario.Teams.FirstOrDefault()?.Start ?? scenario.Zones.FirstOrDefault()?.Id;
        var kgPerPerson = Math.Round(scenario.Material.Ration.PerPerson.Kg, 6);
        var points = scenario.SupplyPoints.IsEmpty
            ? [new SupplyPoint("store", Math.Ceiling(kgPerPerson * scenario.Zones.Sum(zone => zone.NominalNeed)))]
            : scenario.SupplyPoints;
        return scenario with
        {
            Goods = [new Good(id, "Supplies", kgPerPerson)],
            Rules = RuleSet.Operational,
            Aim = Aim.Relief,
            Material = new(),
            Survival = new(),
            EquityWeight = 0,
            Teams = [.. scenario.Teams.Select(WithCapacity)],
            SupplyPoints =
            [
                .. points.Select(point =>
                    point with
                    {
                        StockKg = 0,
                        Stock = [new(id, point.StockKg)],
                        Zone = point.Zone ?? home,
                    }
                ),
            ],
            Disruptions =
            [
                .. scenario.Disruptions.Select(disruption =>
                    disruption.Changed(field =>
                        field switch
                        {
                            IdField { Of: IdKind.Good } good => good.With(id),
                            NewTeamField team => team.With(WithCapacity(team.Value)),
                            _ => null,
                        }
                    )
                ),
            ],
        };

        static Team WithCapacity(Team team) =>
            team is { Kind: TeamKind.Supply, CapacityKg: null } ? team with { CapacityKg = UsualCapacityKg } : team;
    }

    /// <summary>Whatever named the good follows it to a new id, unless that id is another good's.</summary>
    public static Scenario WithGood(this Scenario scenario, int index, Good good)
    {
        var old = scenario.Goods[index].Id;
        var goods = scenario.Goods.SetItem(index, good);
        if (goods.Any(other => other.Id == old) || goods.Count(other => other.Id == good.Id) > 1)
            return scenario with { Goods = goods };
        return scenario.WithIdFollowed(IdKind.Good, old, good.Id) with
        {
            Goods = goods,
            SupplyPoints =
            [
                .. scenario.SupplyPoints.Select(point =>
                    point with
                    {
                        Stock = [.. point.Stock.Select(stock => stock with { Good = Follow(stock.Good) })],
                        Arrivals = [.. point.Arrivals.Select(arrival => arrival with { Good = Follow(arrival.Good) })],
                    }
                ),
            ],
        };

        string Follow(string id) => id == old ? good.Id : id;
    }

    /// <summary>
    /// Its stock, arrivals and disruptions go with it. The last good leaves its stock as one weight of supplies.
    /// </summary>
    public static Scenario WithoutGood(this Scenario scenario, int index)
    {
        var goods = scenario.Goods.RemoveAt(index);
        var kept = goods.Select(good => good.Id).ToHashSet();
        return scenario with
        {
            Goods = goods,
            Fairness = goods.IsEmpty ? null : scenario.Fairness,
            Material = goods.IsEmpty
                ? new Material(scenario.Goods[index].KgPerPerson, SeasonalFactor: 1, LossFactor: 0)
                : scenario.Material,
            SupplyPoints =
            [
                .. scenario.SupplyPoints.Select(point =>
                    point with
                    {
                        StockKg = goods.IsEmpty ? point.Stock.Sum(stock => stock.Kg) : point.StockKg,
                        Stock = point.Stock.RemoveAll(stock => !kept.Contains(stock.Good)),
                        Arrivals = point.Arrivals.RemoveAll(arrival => !kept.Contains(arrival.Good)),
                    }
                ),
            ],
            Disruptions = scenario.Disruptions.RemoveAll(disruption =>
                disruption
                    .Fields()
                    .Any(field => field is IdField { Of: IdKind.Good } good && !kept.Contains(good.Value))
            ),
        };
    }

    public static SupplyPoint WithStock(this SupplyPoint point, string good, double kg) =>
        point with
        {
            Stock = point.Stock.FirstOrDefault(stock => stock.Good == good) is { } old
                ? point.Stock.Replace(old, old with { Kg = kg })
                : point.Stock.Add(new GoodStock(good, kg)),
        };
}
