using System.Collections.Immutable;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Allocation.Outlooks;

/// <summary>
/// The least that each kilogram can cost. A trip takes at least as long as the way to any of its stops and on to a
/// store, so a kilogram costs its share of a full load's round trip. The way back is counted twice over, in budgets that
/// each hold: to the nearest store, and to the nearest that gets stock from outside. Loading nearer than that is
/// credited, so that whatever stores a team passes through, its costs add up to no more than its time.
/// </summary>
internal sealed class BestCaseLanes(
    Region region,
    BestCaseTravel travel,
    ImmutableArray<Period> periods,
    ImmutableArray<PlaceOutlook> places,
    ImmutableArray<ExpectedStock> stock
)
{
    // By store: when it can first have anything.
    private readonly double[] _stockedHours =
    [
        .. region.PointZones.Select(
            (_, store) =>
                stock
                    .Where(each => each.Point == store)
                    .Select(each => each.Hour)
                    .DefaultIfEmpty(double.PositiveInfinity)
                    .Min()
        ),
    ];

    public ImmutableArray<FleetOutlook> For(ImmutableArray<Fleet> fleets)
    {
        // Each round lets stock pass through one more hub.
        var hasChanged = true;
        while (hasChanged)
        {
            double[] before = [.. _stockedHours];
            foreach (var fleet in fleets)
            {
                foreach (var (store, hub) in fleet.Stores.SelectMany(_ => fleet.Stores, (store, hub) => (store, hub)))
                    _stockedHours[hub] = Math.Min(
                        _stockedHours[hub],
                        EarliestHour(fleet, store, region.PointZones[hub])
                    );
            }

            hasChanged = !before.SequenceEqual(_stockedHours);
        }

        return [.. fleets.Select(OutlookOf)];
    }

    private double EarliestHour(Fleet fleet, int store, int zone)
    {
        var hours = region.LoadHours(store) + travel.Hours(fleet.Team, region.PointZones[store], zone);
        if (!double.IsFinite(hours + _stockedHours[store]))
            return double.PositiveInfinity;
        return fleet.Carriers.Min(carrier =>
        {
            var there = carrier.After(
                carrier.FromHour,
                travel.Hours(fleet.Team, carrier.Zone, region.PointZones[store])
            );
            return carrier.After(Math.Max(there, _stockedHours[store]), hours);
        });
    }

    private FleetOutlook OutlookOf(Fleet fleet, int index)
    {
        int[] sources = [.. fleet.Stores.Where(store => stock.Any(each => each.Point == store))];
        List<double[]> waysBack = [WayBack(fleet, fleet.Stores)];
        if (sources.Length > 0 && sources.Length < fleet.Stores.Length)
            waysBack.Add(WayBack(fleet, sources));
        bool[] kinds = fleet.HasTravelLimit ? [true, false] : [true];
        (double[] Back, bool IsWork)[] measures =
        [
            .. waysBack.SelectMany(_ => kinds, (back, isWork) => (back, isWork)),
        ];

        var ends = places
            .Select((place, at) => (place.Zone, Place: (int?)at, Hub: (int?)null))
            .Concat(fleet.Stores.Select(hub => (Zone: region.PointZones[hub], Place: (int?)null, Hub: (int?)hub)));
        ImmutableArray<Lane> lanes =
        [
            .. fleet
                .Stores.SelectMany(store =>
                    ends.Where(end => end.Hub != store).Select(end => LaneTo(store, end.Zone, end.Place, end.Hub))
                )
                .Where(lane => lane.EarliestHour < region.HorizonHours),
        ];
        return new FleetOutlook(
            fleet,
            [.. measures.Select((measure, at) => BudgetOf(fleet, lanes, at, measure.Back, measure.IsWork))],
            lanes
        );

        Lane LaneTo(int store, int zone, int? place, int? hub)
        {
            var from = region.PointZones[store];
            var there = travel.Hours(fleet.Team, from, zone);
            var standing = region.LoadHours(store) + (hub is null && zone != from ? fleet.Team.HoursPerZone : 0);
            var hours = measures.Select(each =>
                Math.Max(0, there + each.Back[zone] - each.Back[from]) + (each.IsWork ? standing : 0)
            );
            return new Lane(index, store, place, hub, [.. hours.Select(each => each / fleet.CapacityKg)])
            {
                EarliestHour = EarliestHour(fleet, store, zone),
            };
        }
    }

    /// <summary>By zone. Where there is no way back, it is taken to be the longest that there is.</summary>
    private double[] WayBack(Fleet fleet, IReadOnlyList<int> stores)
    {
        var hours = new double[region.Zones.Length];
        var zones = places
            .Select(place => place.Zone)
            .Concat(region.PointZones)
            .Concat(fleet.Carriers.Select(carrier => carrier.Zone));
        foreach (var zone in zones)
            hours[zone] = stores.Min(store => travel.Hours(fleet.Team, zone, region.PointZones[store]));
        var longest = hours.Where(double.IsFinite).Max();
        return [.. hours.Select(each => Math.Min(each, longest))];
    }

    /// <summary>
    /// A load is charged when it is handed out. So a team is credited its last way back, which it need not drive, and may
    /// carry one trip's hours over to the next period.
    /// </summary>
    private Budget BudgetOf(Fleet fleet, ImmutableArray<Lane> lanes, int budget, double[] back, bool isWork)
    {
        var longestBack = back.Max();
        var longestTrip = lanes.Select(lane => lane.HoursPerKg[budget] * fleet.CapacityKg).DefaultIfEmpty().Max();
        var hours = new double[periods.Length];
        var mostCarriedOver = 0.0;
        foreach (var carrier in fleet.Carriers)
        {
            foreach (var (at, period) in periods.Index())
                hours[at] += isWork
                    ? carrier.WorkHours(period.Start, period.End)
                    : carrier.TravelHours(period.Start, period.End);

            // Rations start at the middle of their job, so half of a job may lie in the next period.
            var worksAtMidnight = periods
                .SkipLast(1)
                .Any(period => carrier.WorkHours(period.End - 0.01, period.End + 0.01) > 0.015);
            var halfJob = isWork && worksAtMidnight ? LongestJobHours(fleet) / 2 : 0;
            if (periods.Count(period => period.End <= carrier.FromHour) is var first && first < periods.Length)
                hours[first] += longestBack - back[carrier.Zone] + halfJob;
            mostCarriedOver += longestTrip + longestBack + (2 * halfJob);
        }

        return new Budget(hours, isWork, mostCarriedOver);
    }

    private double LongestJobHours(Fleet fleet)
    {
        var mostPeople = fleet.CapacityKg / region.Basket.Goods.Min(good => good.KgPerPerson);
        return places
            .Select(place => Math.Min(place.Need[^1], mostPeople) * place.ServiceFactor * fleet.Team.HoursPerPerson)
            .DefaultIfEmpty()
            .Max();
    }
}
