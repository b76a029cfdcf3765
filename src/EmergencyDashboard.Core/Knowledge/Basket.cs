using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>The goods of a scenario by index, and the score that their cover earns.</summary>
internal sealed class Basket(Scenario scenario)
{
    /// <summary>A place has had nothing until some good has reached this share of those who need it.</summary>
    public const double Floor = 0.1;

    public ImmutableArray<Good> Goods { get; } = scenario.Goods;
    public double Fairness { get; } = scenario.Fairness ?? Scenario.DefaultFairness;
    public int Count => Goods.Length;

    /// <summary>In order of time.</summary>
    public ImmutableArray<ExpectedStock> Arrivals { get; } =
    [
        .. scenario
            .SupplyPoints.SelectMany(
                (point, index) => point.Arrivals.SelectMany(arrival => Expected(scenario, index, arrival))
            )
            .OrderBy(arrival => arrival.Hour),
    ];

    public Good this[int good] => Goods[good];

    public int IndexOf(string id) => IndexIn(Goods, id);

    /// <summary>The worth of a share of cover. A place's first loads count for more than its last.</summary>
    public double Utility(double share) => share + (Fairness * share * (1 - share));

    public double MarginalUtility(double share) => 1 + (Fairness * (1 - (2 * share)));

    public Load Only(int good, double kg) => LoadOf(each => each == good ? kg : 0);

    public Load LoadOf(Func<int, double> kgOfGood)
    {
        var kg = new double[Count];
        for (var good = 0; good < kg.Length; good++)
            kg[good] = kgOfGood(good);
        return Load.Of(kg);
    }

    public Load LoadOf(ImmutableArray<Handout> handouts) =>
        LoadOf(good => handouts[good].People * Goods[good].KgPerPerson);

    public Load StockOf(SupplyPoint point) =>
        LoadOf(good => point.Stock.Where(stock => stock.Good == Goods[good].Id).Sum(stock => stock.Kg));

    public double RationsIn(Load load, int good) => load[good] / Goods[good].KgPerPerson;

    /// <summary>Each person comes once, however many goods they get.</summary>
    public People PeopleFor(Load load)
    {
        var most = 0.0;
        for (var good = 0; good < Count; good++)
            most = Math.Max(most, RationsIn(load, good));
        return new People(most);
    }

    /// <summary>The most people whom a place's handouts show to be in need there.</summary>
    public double PeopleReached(ReadOnlySpan<Cover> byGood)
    {
        var most = 0.0;
        for (var good = 0; good < Count; good++)
            most = Math.Max(most, byGood[good].Reached / Goods[good].NeedShare);
        return most;
    }

    private static int IndexIn(ImmutableArray<Good> goods, string id) =>
        goods.Index().First(entry => entry.Item.Id == id).Index;

    private static IEnumerable<ExpectedStock> Expected(Scenario scenario, int point, Arrival arrival) =>
        arrival
            .HoursBy(scenario.HorizonHours)
            .Select(hour => new ExpectedStock(hour, point, IndexIn(scenario.Goods, arrival.Good), arrival.Kg));
}
