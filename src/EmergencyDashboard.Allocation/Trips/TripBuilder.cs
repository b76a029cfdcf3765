using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Allocation.Trips;

/// <summary>A trip's first order, and what the whole trip gains for each hour that it takes.</summary>
internal sealed record PlannedTrip(int Zone, int LoadPoint, GoodsOrder Goods, double Merit)
{
    /// <summary>Its load is still on its way to the hub.</summary>
    public bool HasToWait { get; init; }
}

/// <summary>Builds the trips that gain the most at a plan's prices, for the team that is free.</summary>
internal sealed class TripBuilder
{
    private const int MostStops = 6;
    private static readonly int ToursTried = (int)Tune.Of("TOURS", 24);
    private const double ShortestHours = 0.05;

    private readonly Decision _decision;
    private readonly Situation _situation;
    private readonly GoodsOptions _options;
    private readonly AllocationPlan _plan;
    private readonly int _fleet;
    private readonly StopValues _values;
    private readonly Team _team;
    private readonly RouteFinder _between;
    private readonly int[] _places;

    // Where its hours of travel are what is scarce, an hour of other work counts for only this much.
    private readonly double _workShare;

    public TripBuilder(Decision decision, GoodsOptions options, AllocationPlan plan, int fleet)
    {
        (_decision, _situation, _options, _plan, _fleet, _team) = (decision, decision.Situation, options, plan, fleet, decision.Team.Team);
        _values = new StopValues(_situation, options.Wants, plan, fleet);
        _between = _situation.NewRouteFinder(_team.Travel, _team.IsHeavy);
        _places = [.. Enumerable.Range(0, _situation.Zones.Length).Where(zone => _situation.Zones[zone].Need > 0)];
        var (work, travel) = plan.Prices.OfHours(fleet, 0);
        _workShare = travel > 0 ? Math.Max(0.1, work / (work + travel)) : 1;
    }

    private Region Region => _situation.Region;
    private Basket Basket => Region.Basket;
    private Load OnBoard => _situation.OnBoard[_decision.TeamIndex];
    private double CapacityKg => _team.CapacityKg ?? 0;

    /// <summary>The best first.</summary>
    public PlannedTrip[] Trips()
    {
        int[] stores = [.. Enumerable.Range(0, Region.PointZones.Length)];
        var stocked = stores.Where(store => _situation.FreeStock[store].Kg > ZoneBelief.Negligible).ToArray();
        var nearest = stocked.Concat(stores.Where(store => Coming(store).Any())).DefaultIfEmpty().MinBy(store => HoursFromStore(store, _decision.Team.Zone));
        var sources = stocked.Select(store => new Source(store, store, _situation.FreeStock[store] + OnBoard, 0)).Concat(stores.SelectMany(Coming));
        if (OnBoard.Kg > ZoneBelief.Negligible)
            sources = sources.Append(new Source(TeamStatus.NoPoint, nearest, OnBoard, 0));
        var ends = _places.Where(zone => _situation.Zones[zone].HasRoom).Select(zone => (Zone: zone, Hub: (int?)null))
            .Concat(stores.Select(hub => (Zone: Region.PointZones[hub], Hub: (int?)hub)));
        var drafts = sources.SelectMany(_ => ends, (source, end) => Begin(source, end.Zone, end.Hub, nearest)).OfType<Draft>();
        return [.. drafts.OrderByDescending(draft => draft.Promise).Take(ToursTried).Select(Finish).OfType<PlannedTrip>().OrderByDescending(trip => trip.Merit)];
    }

    private double HoursFromStore(int store, int zone) => Math.Min(_decision.Routes.HoursFromPoint(_team, store, zone), Region.HorizonHours);

    private double HoursPerPerson(int zone) => _team.HoursPerPerson * _situation.ServiceFactor(zone);

    /// <summary>A hub as it will be when the next load that is on its way has come.</summary>
    private IEnumerable<Source> Coming(int hub) =>
        _situation.Teams.ToArray().Where(team => team.Goods?.UnloadPoint == hub && _situation.FreeStock[hub].Kg < CapacityKg)
            .Select(team => new Source(hub, hub, _situation.FreeStock[hub] + OnBoard + team.OrderLoad(Region), WorkHoursUntil(_situation.ExpectedStartHour(team) + Region.LoadHours(hub))) { IsToCome = true })
            .OrderBy(source => source.WaitHours).Take(1);

    private double WorkHoursUntil(double hour) => _decision.Team.Timetable?.WorkHoursBetween(_situation.Hour, hour) ?? hour - _situation.Hour;

    private Draft? Begin(Source source, int zone, int? hub, int nearest)
    {
        var (point, store, held, waitHours) = source;
        var loads = point != TeamStatus.NoPoint;
        if (point == hub || (loads && hub is null && !Region.PointsServing(zone).Contains(point)))
            return null;
        if (_options.TimingTo(zone, point, hub) is not { } timing || timing.StartHour >= Region.HorizonHours)
            return null;
                var stop = hub is { } to ? _values.AtHub(to, timing.StartHour, store, held, CapacityKg) : _values.AtPlace(zone, timing.StartHour, store, held, Load.None, CapacityKg);
        if (stop.Load.Kg == 0)
            return null;

        // The way back to the nearest store has to be made some time, whichever trip comes next.
        var here = _decision.Team.Zone;
        var sunk = HoursFromStore(nearest, here) + (Tune.Sunk * (HoursFromStore(store, here) - HoursFromStore(nearest, here)));
        var there = WorkHoursUntil(timing.StartHour);
        var standing = (loads ? Region.LoadHours(point) : 0) + (hub is null ? _decision.Team.SetUpHours(staysHere: zone == here && !loads) : 0);
        var travel = Math.Max(0, there - standing + (Tune.Back * (HoursFromStore(store, zone) - sunk)));
        var draft = new Draft(point, store, timing, held) { Hours = travel + (_workShare * (standing + waitHours)), IsToCome = source.IsToCome };
        var sharedHours = hub is null ? draft.Hours : 0;
        Add(draft, stop, detourHours: 0);

        // Further stops would share the way there and back, so part of it is forgiven until they are known.
        var forgiven = sharedHours * Math.Min(0.6, 1 - (stop.Load.Kg / Math.Min(CapacityKg, held.Kg)));
        draft.Promise = draft.Gain / Math.Max(ShortestHours, draft.Hours - forgiven);
        return draft;
    }

    private double WorkHours(in Stop stop) =>
        _workShare * (stop.Hub is { } hub ? Region.LoadHours(hub) : Basket.PeopleFor(stop.Load) * HoursPerPerson(stop.Zone));

    private void Add(Draft draft, in Stop stop, double detourHours)
    {
        draft.Stops.Add(stop);
        draft.Carry += stop.Load;
        draft.Hours += detourHours + WorkHours(stop);
        draft.Gain += stop.Gain;
    }

    /// <summary>Null if it would take more of tomorrow's hours than it gains.</summary>
    private PlannedTrip? Finish(Draft draft)
    {
        var (zone, hub, cargo, _) = draft.Stops[0];
        while (hub is null && draft.Stops.Count < MostStops && draft.Carry.Kg < 0.98 * CapacityKg && AddNextStop(draft)) { }

        var today = WorkHoursUntil(_plan.Periods[0].End);
        var tomorrow = _plan.Periods.Length > 1 ? _plan.Prices.OfHours(_fleet, 1).Work : 0;
        if (draft.Gain < Tune.Beta * tomorrow * (draft.Hours - today))
            return null;
        var goods = new GoodsOrder(hub is null ? OneJobOf(cargo, zone, draft.Timing) : cargo) { UnloadPoint = hub, Carry = draft.LoadPoint == TeamStatus.NoPoint ? null : draft.Carry };
        return new PlannedTrip(zone, draft.LoadPoint, goods, draft.Merit) { HasToWait = draft.IsToCome };
    }

    /// <summary>Adds the place that gains the most for its detour, if that raises what the trip gains for each hour.</summary>
    private bool AddNextStop(Draft draft)
    {
        var last = draft.Stops[^1].Zone;
        _between.StartFrom(last);
        var tree = _between.Tree(RouteKind.Balanced);
        (Stop Stop, double Detour) best = default;
        var bestMerit = Tune.Next * draft.Merit;
        foreach (var zone in _places)
        {
            if (!tree.Reaches(zone) || draft.Stops.Exists(stop => stop.Zone == zone) || !Region.PointsServing(zone).Contains(draft.Store))
                continue;
            var stop = _values.AtPlace(zone, draft.Timing.StartHour, draft.Store, draft.Held, draft.Carry, CapacityKg - draft.Carry.Kg);
            var detour = Math.Max(0, (tree[zone].ExpectedHours / _team.Pace) + (Tune.Back * (HoursFromStore(draft.Store, zone) - HoursFromStore(draft.Store, last)))) + (_workShare * _team.HoursPerZone);
            var merit = stop.Gain / Math.Max(ShortestHours, detour + WorkHours(stop));
            if (merit > bestMerit)
                (best, bestMerit) = ((stop, detour), merit);
        }

        if (best.Stop.Load.Kg > 0)
            Add(draft, best.Stop, best.Detour);
        return best.Stop.Load.Kg > 0;
    }

    /// <summary>The rest stays on board for the next job there.</summary>
    private Load OneJobOf(Load load, int zone, TripTiming timing)
    {
        var people = HoursPerPerson(zone) > 0 ? Math.Min(Region.MaxJobHours, timing.MostWorkHours) / HoursPerPerson(zone) : double.PositiveInfinity;
        return Basket.LoadOf(good => Math.Min(load[good], people * Basket[good].KgPerPerson));
    }

    private sealed record Source(int LoadPoint, int Store, Load Held, double WaitHours)
    {
        public bool IsToCome { get; init; }
    }

    /// <param name="Store">Whose prices its load is counted at, and where it is taken to return.</param>
    /// <param name="Held">What it could load.</param>
    private sealed record Draft(int LoadPoint, int Store, TripTiming Timing, Load Held)
    {
        public bool IsToCome { get; init; }
        public List<Stop> Stops { get; } = [];
        public Load Carry { get; set; }
        public double Hours { get; set; }
        public double Gain { get; set; }
        public double Merit => Gain / Math.Max(ShortestHours, Hours);

        /// <summary>A guess at its merit, before its further stops are found.</summary>
        public double Promise { get; set; }
    }
}
