using System.Collections.Immutable;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Allocation.Trips;

/// <summary>A trip's first order, and what the whole trip gains for each hour that it takes.</summary>
/// <param name="HasToWait">Its load is still on its way to the hub.</param>
internal sealed record PlannedTrip(int Zone, int LoadPoint, GoodsOrder Goods, double Merit, bool HasToWait);

/// <summary>Builds the trips that gain the most at a plan's prices, for the team that is free.</summary>
internal sealed class TripBuilder
{
    private const int MostStops = 6;
    private const int ToursTried = 24;
    private const double ShortestHours = 0.05;

    // The way back is charged only in part, since the next trip may start from another store or go on from here.
    private const double BackShare = 0.5;

    // A further stop must gain this share of the trip's rate, since it fills room that would go empty.
    private const double NextStopShare = 0.5;

    // At most so much of the way is taken to be shared with further stops, until they are known.
    private const double MostShared = 0.6;

    private readonly Decision _decision;
    private readonly Situation _situation;
    private readonly GoodsOptions _options;
    private readonly StopValues _values;
    private readonly Team _team;
    private readonly RouteFinder _between;
    private readonly int[] _places;
    private readonly Source[] _sources;

    // The way to the nearest store has to be made some time, whichever trip comes next.
    private readonly double _hoursToNearest;

    // Where its hours of travel are what is scarce, an hour of other work counts for only this much.
    private readonly double _workShare;

    public TripBuilder(Decision decision, GoodsOptions options, AllocationPlan plan, int fleet)
    {
        (_decision, _situation, _options, _team) = (decision, decision.Situation, options, decision.Team.Team);
        var quotas = new Quotas(plan, _situation);
        _values = new StopValues(_situation, options.Wants, plan, quotas, fleet);
        _between = _situation.NewRouteFinder(_team.Travel, _team.IsHeavy);
        _places = [.. Enumerable.Range(0, _situation.Zones.Length).Where(zone => _situation.Zones[zone].Need > 0)];
        var (work, travel) = plan.Prices.OfHours(fleet, 0);
        _workShare = travel > 0 ? Math.Max(0.1, work / (work + travel)) : 1;

        // No fleet takes back from a hub what it is bringing there for others.
        _sources =
        [
            .. Stores
                .Where(store => !Region.SupplyPoints[store].IsHub || !quotas.Fills(fleet, store))
                .SelectMany(SourcesAt),
        ];
        var nearest = _sources
            .Select(source => source.Store)
            .Concat(_sources.Length == 0 ? Stores : [])
            .MinBy(store => HoursFromStore(store, decision.Team.Zone));
        _hoursToNearest = HoursFromStore(nearest, decision.Team.Zone);
        if (OnBoard.Kg > ZoneBelief.Negligible)
            _sources = [.. _sources, new Source(TeamStatus.NoPoint, nearest, OnBoard)];
    }

    private Region Region => _situation.Region;
    private Basket Basket => Region.Basket;
    private IEnumerable<int> Stores => Enumerable.Range(0, Region.PointZones.Length);
    private Load OnBoard => _situation.OnBoard[_decision.TeamIndex];
    private double CapacityKg => _team.CapacityKg ?? 0;

    /// <summary>The best first.</summary>
    public PlannedTrip[] Trips()
    {
        var ends = _places
            .Where(zone => _situation.Zones[zone].HasRoom)
            .Select(zone => (Zone: zone, Hub: (int?)null))
            .Concat(Stores.Select(hub => (Zone: Region.PointZones[hub], Hub: (int?)hub)));
        return
        [
            .. _sources
                .SelectMany(_ => ends, (source, end) => Begin(source, end.Zone, end.Hub))
                .OfType<Draft>()
                .OrderByDescending(draft => draft.Promise)
                .Take(ToursTried)
                .Select(Finish)
                .Where(trip => Basket.PeopleFor(trip.Goods.Cargo) > Region.SmallestOrder)
                .OrderByDescending(trip => trip.Merit),
        ];
    }

    /// <summary>A store as it is, and if that would not fill the team, as it will be when the next load has come.</summary>
    private IEnumerable<Source> SourcesAt(int store)
    {
        var free = _situation.FreeStock[store];
        var coming = _situation
            .Teams.ToArray()
            .Where(team => team.Goods?.UnloadPoint == store && free.Kg < CapacityKg)
            .Select(team => new Source(store, store, free + OnBoard + team.OrderLoad(Region))
            {
                WaitHours = WorkHoursUntil(_situation.ExpectedStartHour(team) + Region.LoadHours(store)),
            })
            .OrderBy(source => source.WaitHours)
            .Take(1);
        return free.Kg > ZoneBelief.Negligible ? coming.Prepend(new Source(store, store, free + OnBoard)) : coming;
    }

    private double WorkHoursUntil(double hour) =>
        _decision.Team.Timetable?.WorkHoursBetween(_situation.Hour, hour) ?? hour - _situation.Hour;

    private double HoursFromStore(int store, int zone) =>
        Math.Min(_decision.Routes.HoursFromPoint(_team, store, zone), Region.HorizonHours);

    private double HoursPerPerson(int zone) => _team.HoursPerPerson * _situation.ServiceFactor(zone);

    private double WorkHours(int zone, int? hub, Load load) =>
        _workShare * (hub is { } point ? Region.LoadHours(point) : Basket.PeopleFor(load) * HoursPerPerson(zone));

    private Draft? Begin(Source source, int zone, int? hub)
    {
        var (point, loads) = (source.LoadPoint, source.LoadPoint != TeamStatus.NoPoint);
        if (point == hub || (loads && hub is null && !Region.PointsServing(zone).Contains(point)))
            return null;
        if (_options.TimingTo(zone, point, hub) is not { } timing || timing.StartHour >= Region.HorizonHours)
            return null;

        var standing =
            (loads ? Region.LoadHours(point) : 0)
            + (hub is null ? _decision.Team.SetUpHours(staysHere: zone == _decision.Team.Zone && !loads) : 0);
        var travel =
            WorkHoursUntil(timing.StartHour)
            - standing
            + (BackShare * (HoursFromStore(source.Store, zone) - _hoursToNearest));
        var wayHours = Math.Max(0, travel) + (_workShare * (standing + (source.WaitHours ?? 0)));
        var supply = new Supply(source.Store, source.Held, Load.None, CapacityKg);
        var stop = hub is { } to
            ? _values.AtHub(to, timing.StartHour, supply)
            : _values.AtPlace(zone, timing.StartHour, supply, load =>
                (BackShare * wayHours) + WorkHours(zone, hub: null, load)
            );
        if (stop.Load.Kg == 0)
            return null;

        var hours = wayHours + WorkHours(zone, hub, stop.Load);
        var shared = hub is null
            ? wayHours * Math.Min(MostShared, 1 - (stop.Load.Kg / Math.Min(CapacityKg, source.Held.Kg)))
            : 0;
        return new Draft(source, timing, [stop], hours, Promise: stop.Gain / Math.Max(ShortestHours, hours - shared));
    }

    private PlannedTrip Finish(Draft draft)
    {
        var (zone, hub, cargo, _) = draft.Stops[0];
        while (
            hub is null
            && draft.Stops.Length < MostStops
            && draft.Carry.Kg < 0.98 * CapacityKg
            && WithNextStop(draft) is { } longer
        )
            draft = longer;
        var point = draft.Source.LoadPoint;
        var goods = new GoodsOrder(hub is null ? OneJobOf(cargo, zone, draft.Timing) : cargo)
        {
            UnloadPoint = hub,
            Carry = point == TeamStatus.NoPoint ? null : draft.Carry,
        };
        return new PlannedTrip(zone, point, goods, draft.Merit, HasToWait: draft.Source.WaitHours is not null);
    }

    /// <summary>With the place that gains the most for its detour. Null if none gains enough.</summary>
    private Draft? WithNextStop(Draft draft)
    {
        var (store, last) = (draft.Source.Store, draft.Stops[^1].Zone);
        _between.StartFrom(last);
        var tree = _between.Tree(RouteKind.Balanced);
        var supply = new Supply(store, draft.Source.Held, draft.Carry, CapacityKg);
        var (best, bestMerit) = ((Draft?)null, NextStopShare * draft.Merit);
        foreach (var zone in _places)
        {
            if (
                !tree.Reaches(zone)
                || draft.Stops.Any(stop => stop.Zone == zone)
                || !Region.PointsServing(zone).Contains(store)
            )
                continue;
            var stop = _values.AtPlace(zone, draft.Timing.StartHour, supply);
            var detour =
                (tree[zone].ExpectedHours / _team.Pace)
                + (BackShare * (HoursFromStore(store, zone) - HoursFromStore(store, last)));
            var hours = Math.Max(0, detour) + (_workShare * _team.HoursPerZone) + WorkHours(zone, hub: null, stop.Load);
            var merit = stop.Gain / Math.Max(ShortestHours, hours);
            if (merit > bestMerit && stop.Load.Kg > 0)
                (best, bestMerit) = (draft with { Stops = draft.Stops.Add(stop), Hours = draft.Hours + hours }, merit);
        }

        return best;
    }

    /// <summary>The rest stays on board for the next job there.</summary>
    private Load OneJobOf(Load load, int zone, TripTiming timing)
    {
        var people =
            HoursPerPerson(zone) > 0
                ? Math.Min(Region.MaxJobHours, timing.MostWorkHours) / HoursPerPerson(zone)
                : double.PositiveInfinity;
        return Basket.LoadOf(good => Math.Min(load[good], people * Basket[good].KgPerPerson));
    }

    /// <param name="Store">Whose prices its load is counted at, and where the team is taken to return.</param>
    private sealed record Source(int LoadPoint, int Store, Load Held)
    {
        /// <summary>Null unless part of it is still to come.</summary>
        public double? WaitHours { get; init; }
    }

    /// <param name="Promise">A guess at its merit, before its further stops are found.</param>
    private sealed record Draft(
        Source Source,
        TripTiming Timing,
        ImmutableArray<Stop> Stops,
        double Hours,
        double Promise
    )
    {
        public Load Carry => Stops.Aggregate(Load.None, (load, stop) => load + stop.Load);
        public double Merit => Stops.Sum(stop => stop.Gain) / Math.Max(ShortestHours, Hours);
    }
}
