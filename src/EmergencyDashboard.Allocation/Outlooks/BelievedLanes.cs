using System.Collections.Immutable;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Allocation.Outlooks;

/// <summary>A fleet's hours, and what each kilogram takes of them on the round trips that headquarters expects.</summary>
internal sealed class BelievedLanes(
    Situation situation,
    TeamRoutes routes,
    ExpectedRepairs repairs,
    ImmutableArray<Period> periods,
    ImmutableArray<PlaceOutlook> places
)
{
    // One trip serves about so many places, if each takes only part of a load.
    private const double PlacesPerTrip = 3;

    private const double ShortestTripHours = 0.05;

    private Region Region => situation.Region;

    private Basket Basket => Region.Basket;

    public FleetOutlook OutlookOf(Fleet fleet, int index)
    {
        List<Budget> budgets =
        [
            new(
                [
                    .. periods.Select(period =>
                        fleet.Carriers.Sum(carrier => carrier.WorkHours(period.Start, period.End))
                    ),
                ],
                IsWork: true
            ),
        ];
        if (fleet.HasTravelLimit)
            budgets.Add(
                new(
                    [
                        .. periods.Select(period =>
                            fleet.Carriers.Sum(carrier =>
                                carrier.TravelHours(period.Start, period.End, situation.Teams[carrier.Index].Travelled)
                            )
                        ),
                    ],
                    IsWork: false
                )
            );
        return new FleetOutlook(
            fleet,
            [.. budgets],
            [.. fleet.Stores.SelectMany(store => LanesFrom(fleet, index, store))]
        );
    }

    private IEnumerable<Lane> LanesFrom(Fleet fleet, int index, int store)
    {
        var team = fleet.Team;
        var kgEach = Basket.Goods.Sum(good => good.KgPerPerson * good.NeedShare);
        foreach (var (at, place) in places.Index().Where(each => Region.PointsServing(each.Item.Zone).Contains(store)))
        {
            var visitKg = Math.Min(fleet.CapacityKg, place.Need[0] * kgEach);
            var tripKg = Math.Min(fleet.CapacityKg, PlacesPerTrip * visitKg);
            foreach (var (hours, earliestHour) in Ways(fleet, store, place.Zone))
            {
                var work =
                    (Math.Max(ShortestTripHours, (2 * hours) + Region.LoadHours(store)) / tripKg)
                    + (team.HoursPerZone / visitKg);
                yield return new Lane(index, store, at, Hub: null, [work, 2 * hours / tripKg])
                {
                    EarliestHour = earliestHour,
                };
            }
        }

        foreach (var hub in fleet.Stores.Where(hub => hub != store))
        {
            foreach (var (hours, earliestHour) in Ways(fleet, store, Region.PointZones[hub]))
            {
                var work = Math.Max(ShortestTripHours, (2 * hours) + Region.LoadHours(store) + Region.LoadHours(hub));
                yield return new Lane(
                    index,
                    store,
                    Place: null,
                    hub,
                    [work / fleet.CapacityKg, 2 * hours / fleet.CapacityKg]
                )
                {
                    EarliestHour = earliestHour,
                    LeadDays = (work - hours) / (team.Shift?.Length.TotalHours ?? 24),
                };
            }
        }
    }

    /// <summary>The way that there is now, and a quicker one if crews will open it.</summary>
    private IEnumerable<(double Hours, double EarliestHour)> Ways(Fleet fleet, int store, int zone)
    {
        var (team, longest) = (fleet.Team, LongestTravelHours(fleet));
        var hours = routes.HoursFromPoint(team, store, zone);
        if (2 * hours < longest)
            yield return (hours, Arrival(0, hours));
        if (
            repairs.Routes.HoursFromPoint(team, store, zone) is var later
            && later < hours
            && repairs.OpenHour(team, store, zone) is { } openHour
        )
            yield return (later, Arrival(openHour, later));

        double Arrival(double from, double travelHours) =>
            fleet.Carriers.Min(carrier =>
                carrier.After(Math.Max(from, carrier.FromHour), travelHours + Region.LoadHours(store))
            );
    }

    /// <summary>An aircraft has to be back on the same day.</summary>
    private static double LongestTravelHours(Fleet fleet) =>
        fleet.Team.Travel != Travel.Air
            ? double.PositiveInfinity
            : fleet.Carriers.Max(carrier =>
                Math.Min(
                    carrier.Team.MaxHoursPerDay ?? double.PositiveInfinity,
                    carrier.Team.Shift?.Length.TotalHours ?? double.PositiveInfinity
                )
            );
}
