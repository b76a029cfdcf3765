using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>
/// Goods for relief over days, with the stores, stock and fleet that a district's need and roads call for.
/// docs/import.md lists the figures and their sources.
/// </summary>
/// <param name="Name">For <c>--basket</c>.</param>
internal sealed record ReliefBasket(string Name, string Title, ImmutableArray<BasketGood> Goods)
{
    /// <summary>The stock and the fleet are sized to bring everyone one ration of each good in this time.</summary>
    public const int DaysOfARound = 7;

    private const double LoadMinutes = 30;

    // What lasts to the end is worth the days that are left, and most of it goes out in the first half.
    private const double ShareOfMissionLeft = 0.75;

    private static readonly TimeSpan ArrivalTime = TimeSpan.FromHours(8);

    public static readonly ReliefBasket FoodAndShelter = new(
        "food-and-shelter",
        "Food and shelter",
        [
            new(
                new Good("food", "Food", KgPerPerson: 3.885)
                {
                    LastsHours = 168,
                    Unit = "sack",
                    KgPerUnit = 25,
                },
                "Food is 555 g a person a day (WFP's food basket), handed out for 7 days at a time, in sacks of 25 kg.",
                ShareInStore: 0.2,
                EveryDays: 1,
                ShareEachTime: 0.15
            ),
            new(
                new Good("shelter", "Tarpaulins", KgPerPerson: 1.8) { Unit = "kit", KgPerUnit = 9 },
                "Shelter is a kit of two tarpaulins, 9 kg (ReciproBoo), for a household of 5. It lasts to the end.",
                ShareInStore: 0.15,
                EveryDays: 2,
                ShareEachTime: 0.15
            ),
        ]
    );

    public static readonly ImmutableArray<ReliefBasket> All = [FoodAndShelter];

    public static ReliefBasket? Find(string? name) => All.FirstOrDefault(basket => basket.Name == name);

    /// <summary>A scenario's own goods. Each comes as food does, or as shelter does if it lasts to the end.</summary>
    public static ReliefBasket Of(ImmutableArray<Good> goods) =>
        FoodAndShelter with
        {
            Goods =
            [
                .. goods.Select(good => FoodAndShelter.Goods[good.LastsHours is null ? 1 : 0] with { Good = good }),
            ],
        };

    /// <summary>Replaces its goods, teams and stock. Its stores stay where they are, if it has any.</summary>
    /// <param name="scenario">It has its length and its calendar.</param>
    public Scenario AddTo(Scenario scenario, List<string> assumed) =>
        WithResponse(WithGoods(scenario, assumed), assumed);

    public Scenario WithGoods(Scenario scenario, List<string> assumed) =>
        scenario with
        {
            Rules = RuleSet.Operational,
            Aim = Aim.Relief,
            Material = new(),
            Survival = new(),
            EquityWeight = 0,
            Fairness = Scenario.DefaultFairness,
            Goods = Weighted(scenario.HorizonHours, assumed),
        };

    public Scenario WithResponse(Scenario scenario, List<string> assumed)
    {
        var lines = new SupplyLines(scenario, Goods.Sum(item => item.Good.KgPerPerson * item.Good.NeedShare));
        scenario = scenario with { SupplyPoints = SupplyPoints(scenario, lines, assumed) };
        return scenario with { Teams = new AssumedFleet(scenario, lines, LoadMinutes / 60, assumed).Teams() };
    }

    private static double Significant(double value, int digits)
    {
        var decimals = digits - 1 - (int)Math.Floor(Math.Log10(value));
        var step = Math.Pow(10, -decimals);
        return decimals >= 0 ? Math.Round(value, decimals) : Math.Round(value / step) * step;
    }

    private ImmutableArray<Good> Weighted(double horizonHours, List<string> assumed)
    {
        ImmutableArray<Good> goods =
        [
            .. Goods.Select(item =>
                item.Good with
                {
                    Weight = Significant(HoursPerKg(Goods[0].Good) / HoursPerKg(item.Good), 2),
                }
            ),
        ];
        assumed.AddRange(Goods.Select(item => item.Assumption));
        assumed.Add(
            "A person's day counts "
                + $"{Words.List(goods.Select(good => $"{Words.Exact(good.Weight)} with {Lower(good)}"))}, "
                + "so that a tonne of each is worth about the same. "
                + $"Fairness is {Words.Exact(Scenario.DefaultFairness)}, "
                + "so a place's first loads count for more than its last."
        );
        return goods;

        double HoursPerKg(Good good) =>
            Math.Min(good.RationHours, ShareOfMissionLeft * horizonHours) / good.KgPerPerson;
    }

    private static string Lower(Good good) => good.Name.ToLowerInvariant();

    private ImmutableArray<SupplyPoint> SupplyPoints(Scenario scenario, SupplyLines lines, List<string> assumed)
    {
        HashSet<string> ids = [];
        SupplyPoint[] stores =
        [
            .. lines.Stores.Select(zone =>
                Point(ScenarioEdits.StoreName(scenario.Zones[zone]), zone) with
                {
                    Stock = [.. Goods.Select(item => new GoodStock(item.Good.Id, Kg(item, item.ShareInStore, zone)))],
                    Arrivals =
                    [
                        .. Goods
                            .Select(item => ArrivalOf(item, Kg(item, item.ShareEachTime, zone), scenario))
                            .OfType<Arrival>(),
                    ],
                }
            ),
        ];
        SupplyPoint[] hubs = [.. lines.Hubs.Select(zone => Point($"{lines.PlaceNear(zone).DisplayName} hub", zone))];
        assumed.Add(
            $"Goods come to {Words.List(stores.Select(store => store.Id))}. "
                + $"Loading or unloading takes {Words.Exact(LoadMinutes)} minutes."
        );
        assumed.AddRange(Goods.Select(item => StockAssumption(item, stores, scenario)));
        if (hubs.Length > 0)
            assumed.Add(
                "Where a road ends or narrows, loads change carriers at a hub, which starts empty: "
                    + $"{Words.List(hubs.Select(hub => hub.Id))}."
            );
        return [.. stores, .. hubs];

        SupplyPoint Point(string name, int zone)
        {
            var id = ids.Contains(name) ? ScenarioEdits.FreeId($"{name} ", ids.Append($"{name} 1")) : name;
            ids.Add(id);
            return new SupplyPoint(id, 0, scenario.Zones[zone].Id, LoadMinutes: LoadMinutes);
        }

        // In whole sacks or kits.
        double Kg(BasketGood item, double share, int store)
        {
            var unitKg = item.Good.KgPerUnit ?? 1;
            var units = share * lines.PeopleServedFrom(store) * item.Good.KgPerPerson * item.Good.NeedShare / unitKg;
            return unitKg * Math.Ceiling(Significant(Math.Max(1, units), 3));
        }
    }

    /// <summary>Null if the mission ends first. What lasts to the end stops coming once there is enough.</summary>
    private static Arrival? ArrivalOf(BasketGood item, double kg, Scenario scenario)
    {
        var first = Math.Round(MissionCalendar.Of(scenario).HourOf(1 + item.EveryDays, ArrivalTime), 4);
        var everyHours = 24.0 * item.EveryDays;
        var repeats = Math.Ceiling((1 - item.ShareInStore) / item.ShareEachTime) - 1;
        return first >= scenario.HorizonHours
            ? null
            : new Arrival(first, item.Good.Id, kg)
            {
                EveryHours = everyHours,
                UntilHour = item.Good.LastsHours is null ? Math.Ceiling(first + (repeats * everyHours)) : null,
            };
    }

    private static string StockAssumption(BasketGood item, SupplyPoint[] stores, Scenario scenario)
    {
        var inStoreKg = stores
            .SelectMany(store => store.Stock)
            .Where(stock => stock.Good == item.Good.Id)
            .Sum(stock => stock.Kg);
        Arrival[] arrivals =
        [
            .. stores.SelectMany(store => store.Arrivals).Where(arrival => arrival.Good == item.Good.Id),
        ];
        var neededKg = item.Good.KgPerPerson * scenario.Zones.Sum(zone => zone.NominalNeed);
        var share = inStoreKg < neededKg ? Words.Percent(inStoreKg / neededKg) : "all";
        var inStore =
            $"{Words.Kg(inStoreKg)} of {Lower(item.Good)} are in store, a ration for {share} of the forecast need.";
        if (arrivals.Length == 0)
            return inStore;
        var lastDay = MissionCalendar.Of(scenario).DayAt(arrivals[0].HoursBy(scenario.HorizonHours).Last());
        return $"{inStore} Another {Words.Kg(arrivals.Sum(arrival => arrival.Kg))} come "
            + $"{(item.EveryDays == 1 ? "each morning" : $"every {item.EveryDays} days")}, "
            + $"from day {1 + item.EveryDays} to day {lastDay}.";
    }
}

/// <summary>A good of a basket, and how it comes. The shares are of one ration for everyone in need.</summary>
internal sealed record BasketGood(
    Good Good,
    string Assumption,
    double ShareInStore,
    int EveryDays,
    double ShareEachTime
);
