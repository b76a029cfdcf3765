using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Allocation.Trips;

/// <summary>A trip's first order, and how much the whole trip brings for each hour that it takes.</summary>
internal sealed record PlannedTrip(int Zone, int LoadPoint, GoodsOrder Goods, double Merit);

/// <summary>Turns what a plan still calls for into trips for the team that is free.</summary>
internal sealed class TripBuilder
{
    private const int MostStops = 6;
    private const int ToursTried = 5;
    private const double ShortestHours = 0.05;

    // What is due this much later counts half.
    private const double HalfMeritHours = 12;

    // Today's trips to places that have had nothing go first, or they would be put off from day to day.
    private const double FloorMerit = 3;

    private readonly Decision _decision;
    private readonly Situation _situation;
    private readonly GoodsOptions _options;
    private readonly AllocationPlan _plan;
    private readonly Quotas _quotas;
    private readonly Quota[] _own;
    private readonly Team _team;
    private readonly RouteFinder _between;

    public TripBuilder(Decision decision, GoodsOptions options, AllocationPlan plan)
    {
        (_decision, _situation, _options, _plan, _team) = (decision, decision.Situation, options, plan, decision.Team.Team);
        _quotas = new Quotas(plan, _situation);
        _own = plan.FleetOfTeam.TryGetValue(decision.TeamIndex, out var fleet) ? [.. _quotas.Of(fleet)] : [];
        _between = _situation.NewRouteFinder(_team.Travel, _team.IsHeavy);
    }

    private Region Region => _situation.Region;

    private Basket Basket => Region.Basket;

    private Load OnBoard => _situation.OnBoard[_decision.TeamIndex];

    private double CapacityKg => _team.CapacityKg ?? 0;

    /// <summary>The best first.</summary>
    public PlannedTrip[] Trips()
    {
        int[] noPoint = OnBoard.Kg > ZoneBelief.Negligible ? [TeamStatus.NoPoint] : [];
        var starts = _own.SelectMany(quota => noPoint.Append(quota.Store), Begin).OfType<Draft>().OrderByDescending(draft => draft.Promise).Take(ToursTried);
        return [.. starts.Select(Finish).OrderByDescending(trip => trip.Merit)];
    }

    private double HoursFromStore(int store, int zone) => _decision.Routes.HoursFromPoint(_team, store, zone);

    private double HoursPerPerson(int zone) => _team.HoursPerPerson * _situation.ServiceFactor(zone);

    private Draft? Begin(Quota quota, int point)
    {
        var (zone, hub) = (quota.To.Zone, quota.To.Hub);
        if (hub is null && !_situation.Zones[zone].HasRoom)
            return null;
        if (_options.TimingTo(zone, point, hub) is not { } timing || timing.StartHour >= Region.HorizonHours)
            return null;
        var held = point == TeamStatus.NoPoint ? OnBoard : _situation.FreeStock[point] + OnBoard;
        var spare = point == TeamStatus.NoPoint ? held : _quotas.SpareAt(point, held);

        // The way back to a store has to be made some time, whichever trip comes next.
        var back = Math.Min(HoursFromStore(quota.Store, _decision.Team.Zone), Region.HorizonHours);
        var there = _decision.Team.Timetable?.WorkHoursBetween(_situation.Hour, timing.StartHour) ?? timing.StartHour - _situation.Hour;
        var draft = new Draft(quota, point, timing, held, spare) { Hours = there + Math.Min(HoursFromStore(quota.Store, zone), Region.HorizonHours) - back };
        var load = LoadFor(quota, draft);
        if (load.Kg == 0)
            return null;
        AddStop(draft, quota, load, detourHours: 0);

        // Further stops would share the way there and back, so part of it is forgiven until they are known.
        var sharedHours = hub is null ? draft.Hours - draft.HandingOutHours : 0;
        var forgiven = sharedHours * Math.Min(0.6, 1 - (load.Kg / Math.Min(CapacityKg, held.Kg)));
        draft.Promise = draft.Worth / Math.Max(ShortestHours, draft.Hours - forgiven);
        return draft;
    }

    /// <summary>A quota's shipments from the earliest, as far as room, stock and the people who are due allow.</summary>
    private Load LoadFor(Quota quota, Draft draft)
    {
        var kg = new double[Basket.Count];
        var room = CapacityKg - draft.Carry.Kg;
        var hour = draft.Timing.StartHour;
        foreach (var (_, good, period, planned) in quota.Shipments)
        {
            var stock = (period == 0 ? draft.Held : draft.Spare)[good] - draft.Carry[good];
            var due = quota.To.Hub is null ? _options.Wants.At(quota.To.Zone, good, hour).People * Basket[good].KgPerPerson : double.PositiveInfinity;
            var more = Math.Clamp(Math.Min(stock, due) - kg[good], 0, Math.Max(0, Math.Min(planned, room)));
            kg[good] += more;
            room -= more;
        }

        var load = Load.Of(kg);
        return Basket.PeopleFor(load) > Region.SmallestOrder ? load : Load.None;
    }

    private void AddStop(Draft draft, Quota quota, Load load, double detourHours)
    {
        var (zone, hour) = (quota.To.Zone, draft.Timing.StartHour);
        var workHours = quota.To.Hub is { } hub ? Region.LoadHours(hub) : Basket.PeopleFor(load) * HoursPerPerson(zone);
        draft.Stops.Add((quota, load));
        draft.Carry += load;
        draft.Hours += detourHours + workHours;
        draft.HandingOutHours += workHours;
        draft.Worth += Urgency(quota, hour) * (quota.To.Hub is null ? _options.Wants.WorthOf(zone, load, hour) : WorthAtHub(load, hour));
    }

    private double Urgency(Quota quota, double hour)
    {
        var early = Math.Max(0, _plan.Periods[quota.Period].Start - hour);
        var isFloor = quota is { Period: 0, To.ShortOfFloor: > 0 };
        return (isFloor ? FloorMerit : 1) / (1 + (early / HalfMeritHours));
    }

    /// <summary>As if it were a place's first load, since other teams are waiting for it.</summary>
    private double WorthAtHub(Load load, double hour) =>
        Basket.Goods.Select((good, index) => Basket.RationsIn(load, index) * good.Weight * Math.Min(good.RationHours, Region.HorizonHours - hour) / 24).Sum() * Basket.MarginalUtility(0);

    private PlannedTrip Finish(Draft draft)
    {
        var (zone, hub) = (draft.First.To.Zone, draft.First.To.Hub);
        while (hub is null && draft.Stops.Count < MostStops && draft.Carry.Kg < 0.98 * CapacityKg && AddNextStop(draft)) { }

        var cargo = draft.Stops[0].Load;
        var extra = PlentifulExtra(draft);
        cargo += extra;
        draft.Carry += extra;
        var merit = draft.Worth / Math.Max(ShortestHours, draft.Hours);
        var goods = new GoodsOrder(hub is null ? OneJobOf(cargo, zone, draft.Timing) : cargo) { UnloadPoint = hub, Carry = draft.LoadPoint == TeamStatus.NoPoint ? null : draft.Carry };
        return new PlannedTrip(zone, draft.LoadPoint, goods, merit);
    }

    /// <summary>Adds the place that brings the most for its detour, if that raises what the trip brings for each hour.</summary>
    private bool AddNextStop(Draft draft)
    {
        var (store, last) = (draft.First.Store, draft.Stops[^1].Quota.To.Zone);
        _between.StartFrom(last);
        var tree = _between.Tree(RouteKind.Balanced);
        (Quota? Quota, Load Load, double Detour) best = default;
        var bestMerit = draft.Worth / Math.Max(ShortestHours, draft.Hours);
        foreach (var quota in _own)
        {
            var zone = quota.To.Zone;
            if (quota.Store != store || quota.To.Hub is not null || draft.Stops.Exists(stop => stop.Quota.To.Zone == zone) || !tree.Reaches(zone))
                continue;
            var load = LoadFor(quota, draft);
            if (load.Kg == 0)
                continue;
            var detour = Math.Max(0, (tree[zone].ExpectedHours / _team.Pace) + HoursFromStore(store, zone) - HoursFromStore(store, last)) + _team.HoursPerZone;
            var worth = Urgency(quota, draft.Timing.StartHour) * _options.Wants.WorthOf(zone, load, draft.Timing.StartHour);
            var merit = worth / Math.Max(ShortestHours, detour + (Basket.PeopleFor(load) * HoursPerPerson(zone)));
            if (merit > bestMerit)
                (best, bestMerit) = ((quota, load, detour), merit);
        }

        if (best.Quota is not null)
            AddStop(draft, best.Quota, best.Load, best.Detour);
        return best.Quota is not null;
    }

    /// <summary>Room that is left goes to what the first stop wants of goods that nobody else is short of.</summary>
    private Load PlentifulExtra(Draft draft)
    {
        var (quota, load) = draft.Stops[0];
        var kg = new double[Basket.Count];
        var room = CapacityKg - draft.Carry.Kg;
        for (var good = 0; good < kg.Length && quota.To.Hub is null; good++)
        {
            var due = _options.Wants.At(quota.To.Zone, good, draft.Timing.StartHour).People * Basket[good].KgPerPerson;
            var most = _plan.IsPlentiful[quota.Store][good] ? Math.Min(due - load[good], draft.Held[good] - draft.Carry[good]) : 0;
            room -= kg[good] = Math.Clamp(most, 0, Math.Max(0, room));
        }

        return Load.Of(kg);
    }

    /// <summary>The rest stays on board for the next job there.</summary>
    private Load OneJobOf(Load load, int zone, TripTiming timing)
    {
        var people = HoursPerPerson(zone) > 0 ? Math.Min(Region.MaxJobHours, timing.MostWorkHours) / HoursPerPerson(zone) : double.PositiveInfinity;
        return Basket.LoadOf(good => Math.Min(load[good], people * Basket[good].KgPerPerson));
    }

    /// <param name="Held">What it could load.</param>
    /// <param name="Spare">The part of that which is not meant for today.</param>
    private sealed record Draft(Quota First, int LoadPoint, TripTiming Timing, Load Held, Load Spare)
    {
        public List<(Quota Quota, Load Load)> Stops { get; } = [];

        public Load Carry { get; set; }

        public double Hours { get; set; }

        public double HandingOutHours { get; set; }

        public double Worth { get; set; }

        /// <summary>A guess at its merit, before its further stops are found.</summary>
        public double Promise { get; set; }
    }
}
