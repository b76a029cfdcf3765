using System.Collections.Immutable;
using System.Runtime.InteropServices;
using EmergencyDashboard.Allocation.Outlooks;

namespace EmergencyDashboard.Allocation.Programs;

internal readonly record struct Shipment(Lane Lane, int Good, int Period, double Kg);

/// <summary>
/// Shares out stock and each fleet's hours among places, goods and hubs. Most lanes are never used, so it starts with the
/// cheapest and adds those that its prices show would pay.
/// </summary>
internal sealed class AllocationProgram : IDisposable
{
    // Of a kilogram's worth. It keeps a plan from hauling what it need not.
    private const double HaulageCost = 1e-4;

    private readonly LinearProgram _program = new();
    private readonly Outlook _outlook;
    private readonly StockRows _stock;
    private readonly FloorRows _floor;
    private readonly FleetRows[] _fleets;
    private readonly CoverRows[][] _covers;
    private readonly double _worthPerKg;
    private readonly List<(Shipment Shipment, int Column)> _columns = [];
    private readonly HashSet<(Lane Lane, int Good)> _added = [];
    private readonly List<(int Row, double Amount)> _uses = [];

    private AllocationProgram(Outlook outlook)
    {
        _outlook = outlook;
        _stock = new StockRows(_program, outlook);
        _floor = new FloorRows(_program, outlook);
        _fleets = [.. outlook.Fleets.Select(fleet => new FleetRows(_program, outlook, fleet))];
        _covers =
        [
            .. outlook.Places.Select(place =>
                Goods.Select(good => new CoverRows(_program, outlook, place, good)).ToArray()
            ),
        ];
        _worthPerKg = outlook.Region.Basket.Goods.Min(good =>
            good.Weight * Math.Min(good.RationHours, outlook.Region.HorizonHours) / 24 / good.KgPerPerson
        );
    }

    /// <summary>What it expects to add to the score.</summary>
    public double Score => _program.Value - _floor.Rewards(_program);

    /// <summary>In order of time.</summary>
    public ImmutableArray<Shipment> Shipments =>
        [
            .. _columns
                .Select(each => each.Shipment with { Kg = _program.AmountOf(each.Column) })
                .Where(shipment => shipment.Kg > 1e-3)
                .OrderBy(shipment => shipment.Period),
        ];

    private IEnumerable<int> Goods => Enumerable.Range(0, _outlook.Region.Basket.Count);

    /// <param name="mostRounds">Of adding lanes. A plan need not be exact, but a bound must go on until no lane would pay.</param>
    public static AllocationProgram Solve(
        Outlook outlook,
        CancellationToken cancellation,
        int mostRounds = int.MaxValue
    )
    {
        var program = new AllocationProgram(outlook);
        try
        {
            program.AddLanesAndSolve(mostRounds, cancellation);
            return program;
        }
        catch
        {
            program.Dispose();
            throw;
        }
    }

    /// <inheritdoc cref="FleetRows.WorthOfHours"/>
    public double WorthOfHours(int fleet, int period) => _fleets[fleet].WorthOfHours(_program, period);

    /// <inheritdoc cref="StockRows.WorthOfStock"/>
    public double[] WorthOfStock(int good) => _stock.WorthOfStock(_program, good);

    /// <summary>What one more kilogram at a store would add.</summary>
    public double PriceOfStock(int store, int good, int period) => _stock.PriceOf(_program, store, good, period);

    /// <summary>What one more hour of a fleet's would add, by budget.</summary>
    public double[] PricesOfHours(int fleet, int period) => _fleets[fleet].PricesOf(_program, period);

    /// <summary>What one more kilogram handed out at a place would add, the floor aside.</summary>
    public double PriceAtPlace(int place, int good, int period)
    {
        _uses.Clear();
        var worth = _covers[place][good].AddUses(period, earliestHour: 0, _uses);
        return _program.GainOf(worth, CollectionsMarshal.AsSpan(_uses));
    }

    public void Dispose() => _program.Dispose();

    private void AddLanesAndSolve(int mostRounds, CancellationToken cancellation)
    {
        Lane[] lanes = [.. _outlook.Fleets.SelectMany(fleet => fleet.Lanes)];
        foreach (var lane in FirstLanes(lanes))
        {
            foreach (var good in Goods)
                Add(lane, good);
        }

        for (var round = 1; ; round++)
        {
            _program.Solve(cancellation);
            if (round == mostRounds)
                return;
            var paying = lanes
                .SelectMany(_ => Goods, (lane, good) => (Lane: lane, Good: good))
                .Where(each => !_added.Contains(each))
                .Select(each => (each.Lane, each.Good, Gain: GainOf(each.Lane, each.Good)))
                .Where(each => each.Gain > (_outlook.IsBestCase ? 1e-6 : 0.02) * _worthPerKg)
                .GroupBy(each => (each.Lane.Place, each.Lane.Hub, each.Good, IsFromHub(each.Lane)))
                .SelectMany(rivals => rivals.OrderByDescending(each => each.Gain).Take(rivals.Key.Hub is null ? 1 : 3))
                .ToArray();
            if (paying.Length == 0)
                return;
            foreach (var (lane, good, _) in paying)
                Add(lane, good);
        }
    }

    /// <summary>An empty hub's price says little until lanes from it are in use, so those lanes must not crowd out the others.</summary>
    private bool IsFromHub(Lane lane) => _outlook.Region.SupplyPoints[lane.Store].IsHub;

    /// <summary>For each place and hub, the quickest lanes of the fleets that it costs the smallest share of their hours.</summary>
    private IEnumerable<Lane> FirstLanes(Lane[] lanes)
    {
        var stocked = _outlook.Stock.Where(stock => stock.Kg > 0).Select(stock => stock.Point).ToHashSet();
        double[] hours = [.. _outlook.Fleets.Select(fleet => fleet.Budgets[0].Hours.Sum())];
        return lanes
            .Where(lane => !IsFromHub(lane) || (lane.Hub is null && stocked.Contains(lane.Store)))
            .GroupBy(lane => (lane.Place, lane.Hub, IsFromHub: IsFromHub(lane)))
            .SelectMany(rivals =>
                rivals
                    .OrderBy(lane => lane.HoursPerKg[0] / hours[lane.Fleet])
                    .DistinctBy(lane => lane.Fleet)
                    .Take(rivals.Key.IsFromHub ? 1 : 2)
            );
    }

    private IEnumerable<int> PeriodsOf(Lane lane) =>
        Enumerable
            .Range(0, _outlook.Periods.Length)
            .Where(period => lane.EarliestHour <= _outlook.Periods[period].End && _fleets[lane.Fleet].WorksIn(period));

    private void Add(Lane lane, int good)
    {
        _added.Add((lane, good));
        foreach (var period in PeriodsOf(lane))
        {
            var worth = ListUses(lane, good, period);
            _columns.Add(
                (
                    new Shipment(lane, good, period, 0),
                    _program.AddColumn(worth, double.PositiveInfinity, CollectionsMarshal.AsSpan(_uses))
                )
            );
        }
    }

    private double GainOf(Lane lane, int good)
    {
        var most = 0.0;
        foreach (var period in PeriodsOf(lane))
        {
            var worth = ListUses(lane, good, period);
            most = Math.Max(most, _program.GainOf(worth, CollectionsMarshal.AsSpan(_uses)));
        }

        return most;
    }

    /// <summary>Lists the rows that a kilogram takes from, and returns its own worth.</summary>
    private double ListUses(Lane lane, int good, int period)
    {
        _uses.Clear();
        _stock.AddUses(lane, good, period, _uses);
        _fleets[lane.Fleet].AddUses(lane, good, period, _uses);
        var tripHours = lane.HoursPerKg[0] * _outlook.Fleets[lane.Fleet].Fleet.CapacityKg;
        var cost = _outlook.IsBestCase ? 0 : HaulageCost * _worthPerKg * tripHours;
        if (lane.Place is not { } place)
            return -cost;
        _floor.AddUses(place, good, period, _uses);
        return _covers[place][good].AddUses(period, lane.EarliestHour, _uses) - cost;
    }
}
