using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The editor's entries for a good, and its tables of stock and arrivals.</summary>
internal sealed class GoodsTables(Scenario scenario, ScenarioNames names)
{
    public const string StockTitle = "Stock";
    public const string ArrivalsTitle = "Arrivals";

    private readonly (int Point, int Index)[] _arrivals =
    [
        .. scenario.SupplyPoints.SelectMany((point, at) => point.Arrivals.Select((_, index) => (at, index))),
    ];

    public EditorList[] Lists => scenario.HasGoods ? [Stock, Arrivals] : [];

    private EditorList Stock =>
        new(StockTitle, "stock", scenario.SupplyPoints.Length * scenario.Goods.Length, StockRow, null, null)
        {
            Help = "At hour 0. A store with no stock and no arrivals is a hub, which teams have to fill.",
            GroupSize = scenario.Goods.Length,
            ThingAt = row => new Thing(Part.Store, row / scenario.Goods.Length),
        };

    private EditorList Arrivals =>
        new(
            ArrivalsTitle,
            "delivery",
            _arrivals.Length,
            ArrivalRow,
            scenario.SupplyPoints.IsEmpty ? null : WithNewArrival,
            WithoutArrivals
        )
        {
            Help =
                "Goods that come to a store from outside the district. Headquarters knows of them, and plans on them.",
            ThingAt = row => new Thing(Part.Store, _arrivals[row].Point),
        };

    public static (string, string)[] GoodsOf(Scenario scenario) =>
        [.. scenario.Goods.Select(good => (good.Id, good.Name))];

    public static Entry[] Good(Scenario scenario, int at)
    {
        var good = scenario.Goods[at];
        var row = new RowFields<Good>(new Thing(Part.Good, at).Path, changed => scenario.WithGood(at, changed));
        return
        [
            row.Key("name", good.Name, scenario.Goods.Select(other => other.Name), name => good with { Name = name }),
            row.Number("kgPerPerson", good.KgPerPerson, NumberSize.Small, kg => good with { KgPerPerson = kg }),
            row.OptionalNumber("lastsHours", good.LastsHours, NumberSize.Measure, hours =>
                good with
                {
                    LastsHours = hours,
                }
            ),
            row.Percent("needShare", good.NeedShare, share => good with { NeedShare = share }),
            row.Number("weight", good.Weight, NumberSize.Small, weight => good with { Weight = weight }),
            row.OptionalText("unit", good.Unit, unit => good with { Unit = unit }).Expert(),
            row.OptionalNumber("kgPerUnit", good.KgPerUnit, NumberSize.Small, kg => good with { KgPerUnit = kg })
                .Expert(),
            row.Key("id", good.Id, scenario.Goods.Select(other => other.Id), id => good with { Id = id }).Expert(),
        ];
    }

    private static Scenario WithArrival(Scenario to, int at, Arrival arrival) =>
        to.WithSupplyPoint(at, to.SupplyPoints[at] with { Arrivals = to.SupplyPoints[at].Arrivals.Add(arrival) });

    private Entry[] StockRow(int row)
    {
        var (at, index) = Math.DivRem(row, scenario.Goods.Length);
        var stock = StoreFields.Stock(scenario, at, scenario.Goods[index]);
        return
        [
            new($"{stock.Place}.store", scenario.SupplyPoints[at].Id, null) { Title = "Store" },
            new($"{stock.Place}.good", scenario.Goods[index].Name, null) { Title = "Good" },
            stock with
            {
                Title = "Kg",
            },
        ];
    }

    private Entry[] ArrivalRow(int number)
    {
        var (at, index) = _arrivals[number];
        var point = scenario.SupplyPoints[at];
        var arrival = point.Arrivals[index];
        var path = $"supplyPoints[{at}].arrivals[{index}]";
        var row = new RowFields<Arrival>(path, changed =>
            scenario.WithSupplyPoint(at, point with { Arrivals = point.Arrivals.SetItem(index, changed) })
        );
        var store = new RowFields<int>(path, to =>
            to == at ? scenario : WithArrival(WithoutArrivals([number]), to, arrival)
        );
        return
        [
            store.Named("supplyPoint", point.Id, names.Stores, id => names.Stores.IndexOf(id) ?? at),
            row.Choice("good", arrival.Good, GoodsOf(scenario), id => arrival with { Good = id }),
            row.Number("kg", arrival.Kg, NumberSize.Kilograms, kg => arrival with { Kg = kg }),
            row.Number("atHour", arrival.AtHour, NumberSize.Measure, hour => arrival with { AtHour = hour }),
            row.OptionalNumber("everyHours", arrival.EveryHours, NumberSize.Measure, hours =>
                arrival with
                {
                    EveryHours = hours,
                }
            ),
            row.OptionalNumber("untilHour", arrival.UntilHour, NumberSize.Measure, hour =>
                arrival with
                {
                    UntilHour = hour,
                }
            ),
        ];
    }

    /// <summary>At the last store that has any, so that it is the last row.</summary>
    private Scenario WithNewArrival() =>
        WithArrival(scenario, _arrivals.LastOrDefault().Point, new Arrival(AtHour: 24, scenario.Goods[0].Id, Kg: 1000));

    private Scenario WithoutArrivals(IReadOnlyCollection<int> rows)
    {
        var removed = rows.Select(row => _arrivals[row]).ToHashSet();
        return scenario with
        {
            SupplyPoints =
            [
                .. scenario.SupplyPoints.Select(
                    (point, at) =>
                        point with
                        {
                            Arrivals = [.. point.Arrivals.Where((_, index) => !removed.Contains((at, index)))],
                        }
                ),
            ],
        };
    }
}
