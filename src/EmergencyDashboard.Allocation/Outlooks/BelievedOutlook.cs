using System.Collections.Immutable;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Allocation.Outlooks;

/// <summary>The time left as headquarters expects it: needs as believed, and round trips on the roads that it knows or has crews for.</summary>
internal sealed class BelievedOutlook
{
    // One trip serves about so many places, if each takes only part of a load.
    private const double PlacesPerTrip = 3;

    // Need may be more than is believed, so the floor is aimed at this many spreads higher.
    private const double FloorMargin = 1.5;

    private const double ShortestTripHours = 0.05;

    private readonly Situation _situation;
    private readonly TeamRoutes _routes;
    private readonly ExpectedRepairs _repairs;
    private readonly ImmutableArray<Carrier> _carriers;
    private readonly ImmutableArray<Period> _periods;
    private readonly ImmutableArray<PlaceOutlook> _places;

    private BelievedOutlook(Situation situation, TeamRoutes routes, int singleDays, double growth)
    {
        _situation = situation;
        _routes = routes;
        _repairs = new ExpectedRepairs(situation);
        _carriers = [.. Suppliers().Select(CarrierOf)];
        _periods = [.. Period.Cut(Region, situation.Hour, singleDays, growth).Select(PeriodOf)];
        _places =
        [
            .. Enumerable
                .Range(0, situation.Zones.Length)
                .Where(zone => situation.Zones[zone].Need > Region.SmallestOrder)
                .Select(PlaceAt),
        ];
    }

    private Region Region => _situation.Region;

    private Basket Basket => Region.Basket;

    /// <inheritdoc cref="Period.Cut"/>
    public static Outlook Of(Situation situation, int singleDays, double growth)
    {
        var believed = new BelievedOutlook(situation, new TeamRoutes(situation), singleDays, growth);
        var fleets = Fleet.Of(believed._carriers, believed.StoresInReach);
        return new Outlook(
            situation.Region,
            believed._periods,
            believed._places,
            [.. believed.Stock()],
            [.. fleets.Select(believed.OutlookOf)]
        );
    }

    private IEnumerable<int> Suppliers() =>
        Enumerable
            .Range(0, _situation.Teams.Length)
            .Where(index => _situation.Teams[index] is { Kind: TeamKind.Supply, Activity: not TeamActivity.Lost });

    private static int NextZone(in TeamStatus team) =>
        team.IsAtWork && team.Target != TeamStatus.NoZone ? team.Target : team.Zone;

    private (int Store, double Hours) NearestStore(Team team, int zone) =>
        Enumerable
            .Range(0, Region.PointZones.Length)
            .Select(store => (Store: store, Hours: _routes.HoursFromPoint(team, store, zone)))
            .MinBy(each => each.Hours);

    private Carrier CarrierOf(int index)
    {
        var team = _situation.Teams[index];
        var freeHour = team.Goods is null ? _situation.Hour : _situation.ExpectedEndHour(team);
        var back = NearestStore(team.Team, NextZone(team)).Hours;
        freeHour = team.AfterWork(freeHour, double.IsFinite(back) ? back : 0);

        // One that is shut away from every store with stock has to wait for a crew.
        var stocked = Enumerable
            .Range(0, Region.PointZones.Length)
            .Where(store => !Region.SupplyPoints[store].IsHub || _situation.FreeStock[store].Kg > 0)
            .ToArray();
        if (!stocked.Any(store => double.IsFinite(_routes.HoursFromPoint(team.Team, store, NextZone(team)))))
            freeHour = Math.Max(
                freeHour,
                stocked.Min(store => _repairs.OpenHour(team.Team, store, NextZone(team))) ?? 0
            );
        if (team.Team.Travel == Travel.Air)
            freeHour = Math.Max(freeHour, _situation.GroundedUntil);
        return new Carrier(index, team.Team, NextZone(team), freeHour, double.PositiveInfinity, team.Timetable);
    }

    private IEnumerable<int> StoresInReach(Carrier carrier)
    {
        var tree = _repairs.Routes.From(carrier.Team, carrier.Zone).Tree(RouteKind.Balanced);
        return Enumerable.Range(0, Region.PointZones.Length).Where(store => tree.Reaches(Region.PointZones[store]));
    }

    private Period PeriodOf((double Start, double End) span)
    {
        var first = Math.Min(
            span.End,
            _carriers.Select(carrier => carrier.NextStart(span.Start)).DefaultIfEmpty(span.End).Min()
        );
        var middle = Math.Max(first, (span.Start + span.End) / 2);
        return new Period(span.Start, span.End, middle, Math.Min(middle, span.Start + 12));
    }

    private PlaceOutlook PlaceAt(int zone)
    {
        var belief = _situation.Zones[zone];
        Cover[] covers = [.. _situation.CoversAt(zone)];
        foreach (ref readonly var team in _situation.Teams)
        {
            for (
                var good = 0;
                team.Target == zone && team.Goods is { UnloadPoint: null } order && good < covers.Length;
                good++
            )
            {
                var rations = Basket.RationsIn(order.Cargo, good);
                var firstTime = Math.Clamp((belief.Need * Basket[good].NeedShare) - covers[good].Reached, 0, rations);
                var handout = new Handout(firstTime, rations - firstTime);
                covers[good] = covers[good]
                    .After(handout, Basket[good], _situation.ExpectedStartHour(team), Region.HorizonHours)
                    .Cover;
            }
        }

        var doubt = belief.Estimate.AsLognormal().Spread;
        var floor = Math.Min(1, Basket.Floor * 1.02 * Math.Exp(FloorMargin * doubt)) * belief.Need;
        var reached = Basket.PeopleReached(covers);
        return new PlaceOutlook(
            zone,
            [.. _periods.Select(_ => belief.Need)],
            belief.Need * Region.HorizonHours,
            covers,
            _situation.Hour
        )
        {
            ShortOfFloor = floor - reached > ZoneBelief.Negligible ? floor - reached : 0,
            ServiceFactor = _situation.ServiceFactor(zone),
        };
    }

    /// <summary>What a team carries beyond its order counts as the stock of the store nearest to it.</summary>
    private IEnumerable<ExpectedStock> Stock()
    {
        var loads = Enumerable
            .Range(0, Region.PointZones.Length)
            .Select(store => (Hour: _situation.Hour, Store: store, Load: _situation.FreeStock[store]))
            .ToList();
        foreach (var carrier in _carriers)
        {
            var team = _situation.Teams[carrier.Index];
            var cargo = team.Goods?.Cargo ?? Load.None;
            if (team.Goods?.UnloadPoint is { } hub)
                loads.Add((_situation.ExpectedEndHour(team), hub, cargo));
            var carried =
                team.LoadPoint == TeamStatus.NoPoint
                    ? _situation.OnBoard[carrier.Index]
                    : _situation.LoadOf(carrier.Index);
            loads.Add(
                (_situation.Hour, NearestStore(team.Team, carrier.Zone).Store, Load.Max(carried - cargo, Load.None))
            );
        }

        return loads
            .SelectMany(each =>
                Enumerable
                    .Range(0, Basket.Count)
                    .Select(good => new ExpectedStock(each.Hour, each.Store, good, each.Load[good]))
            )
            .Concat(_situation.Expected);
    }

    private FleetOutlook OutlookOf(Fleet fleet, int index)
    {
        List<Budget> budgets =
        [
            new(
                [
                    .. _periods.Select(period =>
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
                        .. _periods.Select(period =>
                            fleet.Carriers.Sum(carrier =>
                                carrier.TravelHours(period.Start, period.End, _situation.Teams[carrier.Index].Travelled)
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
        foreach (var (at, place) in _places.Index().Where(each => Region.PointsServing(each.Item.Zone).Contains(store)))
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
        var hours = _routes.HoursFromPoint(team, store, zone);
        if (2 * hours < longest)
            yield return (hours, Arrival(0, hours));
        if (
            _repairs.Routes.HoursFromPoint(team, store, zone) is var later
            && later < hours
            && _repairs.OpenHour(team, store, zone) is { } openHour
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
