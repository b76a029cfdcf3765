using EmergencyDashboard.Allocation.Outlooks;
using EmergencyDashboard.Allocation.Programs;

namespace EmergencyDashboard.Allocation.Trips;

/// <summary>What a little more of each thing would add to a plan's score, by period.</summary>
internal sealed class Prices
{
    private readonly Dictionary<int, double[][]> _atZones;
    private readonly double[][][] _atStores;
    private readonly double[][][] _ofHours;

    public Prices(AllocationProgram program, Outlook outlook)
    {
        var goods = outlook.Region.Basket.Goods;
        _atZones = outlook
            .Places.Index()
            .ToDictionary(
                place => place.Item.Zone,
                place => ByGood((good, period) => program.PriceAtPlace(place.Index, good, period))
            );
        _atStores =
        [
            .. outlook.Region.PointZones.Select(
                (_, store) => ByGood((good, period) => program.PriceOfStock(store, good, period))
            ),
        ];
        _ofHours =
        [
            .. outlook.Fleets.Select(
                (_, fleet) => outlook.Periods.Select((_, period) => program.PricesOfHours(fleet, period)).ToArray()
            ),
        ];

        double[][] ByGood(Func<int, int, double> price) =>
            [.. goods.Select((_, good) => outlook.Periods.Select((_, period) => price(good, period)).ToArray())];
    }

    /// <summary>Of a kilogram that is handed out. Null where the plan knew of no need.</summary>
    public double? AtZone(int zone, int good, int period) => _atZones.GetValueOrDefault(zone)?[good][period];

    public double AtStore(int store, int good, int period) => _atStores[store][good][period];

    /// <summary>Of any hour of a fleet's work, and what an hour of travel costs on top of that.</summary>
    public (double Work, double Travel) OfHours(int fleet, int period) =>
        (_ofHours[fleet][period][0], _ofHours[fleet][period].ElementAtOrDefault(1));
}
