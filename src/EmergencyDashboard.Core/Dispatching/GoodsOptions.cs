using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>A supply team's options with goods: from what it has on board or from each store, to a place or a hub.</summary>
internal sealed class GoodsOptions(Situation situation, TeamRoutes routes, int index)
{
    // How many further places a load may be meant for.
    private const int MostFurtherStops = 3;

    private readonly TeamStatus _team = situation.Teams[index];
    private readonly RouteFinder _from = routes.From(situation.Teams[index].Team, situation.Teams[index].Zone);
    private readonly Load[] _available =
    [
        .. situation.FreeStock.ToArray().Select(free => free + situation.OnBoard[index]),
    ];
    private readonly Load?[] _spare = new Load?[situation.FreeStock.Length];
    private HubDemand? _hubs;

    public Wants Wants { get; } = new(situation);

    private HubDemand Hubs =>
        _hubs ??= new HubDemand(situation, routes, Wants, _team.Team, _from.Tree(RouteKind.Balanced).Reaches);
    private Region Region => situation.Region;
    private double CapacityKg => _team.Team.CapacityKg ?? 0;

    public void AddAt(int zone, OptionList options)
    {
        if (situation.Zones[zone] is { Need: > 0, HasRoom: true })
        {
            AddDelivery(zone, TeamStatus.NoPoint, options);
            foreach (var point in Region.PointsServing(zone))
                AddDelivery(zone, point, options);
        }

        for (var hub = 0; hub < _available.Length && _available.Length > 1; hub++)
        {
            for (var point = TeamStatus.NoPoint; Region.PointZones[hub] == zone && point < _available.Length; point++)
                AddHubTrip(point, hub, options);
        }
    }

    /// <summary>The option for an order that someone else has written. Null if it cannot be carried out.</summary>
    public Option? For(int zone, int point, GoodsOrder goods)
    {
        var carry = goods.Carry ?? goods.Cargo;
        var missing = Load.Max(carry - Available(point), Load.None) + Load.Max(goods.Cargo - carry, Load.None);
        if (missing.Kg > ZoneBelief.Negligible || carry.Kg > CapacityKg + ZoneBelief.Negligible)
            return null;
        if (
            Plan(zone, point, goods.UnloadPoint) is not { } trip
            || WorkHours(zone, goods) > trip.Timing.MostWorkHours + Timetable.Slack
        )
            return null;
        var worth = goods.UnloadPoint is null ? Wants.WorthOf(zone, goods.Cargo, trip.Timing.StartHour) : 0;
        return Finish(trip, goods, worth);
    }

    /// <summary>When it could start to hand out or unload. Null if it cannot go.</summary>
    public TripTiming? TimingTo(int zone, int point, int? hub = null) => Plan(zone, point, hub)?.Timing;

    /// <summary>Fills the room that an option leaves with what that place, and others near it, want next.</summary>
    public GoodsOrder? WithFurtherStops(in Option option)
    {
        if (option.Goods is not { Carry: null, UnloadPoint: null } goods || !option.Loads)
            return option.Goods;
        var (zone, point, hour) = (option.Zone, option.LoadPoint, situation.Hour + option.ExpectedHours);
        var carry = Load.Max(
            goods.Cargo,
            Wants.BestLoad(zone, hour, Spare(point), CapacityKg, double.PositiveInfinity)
        );
        carry = carry.Kg > CapacityKg + ZoneBelief.Negligible ? goods.Cargo : carry;
        var finder = situation.NewRouteFinder(_team.Team.Travel, _team.Team.IsHeavy);
        finder.StartFrom(zone);
        var onward = finder.Tree(RouteKind.Balanced);
        var further = Enumerable
            .Range(0, Region.Zones.Length)
            .Where(next =>
                next != zone
                && situation.Zones[next].Need > 0
                && onward.Reaches(next)
                && Region.PointsServing(next).Contains(point)
            )
            .Where(next =>
                onward[next].ExpectedHours / _team.Team.Pace <= routes.HoursFromPoint(_team.Team, point, next)
            )
            .OrderBy(next => onward[next].ExpectedHours);
        var stops = 0;
        foreach (
            var next in further.TakeWhile(_ =>
                stops < MostFurtherStops && carry.Kg < CapacityKg - ZoneBelief.Negligible
            )
        )
        {
            var more = Wants.BestLoad(next, hour, Spare(point) - carry, CapacityKg - carry.Kg, double.PositiveInfinity);
            carry += more;
            stops += more.Kg > 0 ? 1 : 0;
        }

        return goods with
        {
            Carry = carry,
        };
    }

    private Load Available(int point) => point == TeamStatus.NoPoint ? situation.OnBoard[index] : _available[point];

    /// <summary>A hub keeps what it was filled for, so that no truck takes back the load that it has brought.</summary>
    private Load Spare(int point)
    {
        if (point == TeamStatus.NoPoint || !Region.SupplyPoints[point].IsHub || situation.FreeStock[point].Kg == 0)
            return Available(point);
        return _spare[point] ??=
            Load.Max(situation.FreeStock[point] - Hubs.WantedAt(point), Load.None) + situation.OnBoard[index];
    }

    private bool HasStock(int point) =>
        Spare(point).Kg - (point == TeamStatus.NoPoint ? 0 : situation.OnBoard[index].Kg) > ZoneBelief.Negligible;

    private double HoursPerPerson(int zone) => _team.Team.HoursPerPerson * situation.ServiceFactor(zone);

    private double WorkHours(int zone, GoodsOrder goods) =>
        goods.UnloadPoint is { } hub
            ? Region.LoadHours(hub)
            : Region.Basket.PeopleFor(goods.Cargo) * HoursPerPerson(zone);

    private void AddDelivery(int zone, int point, OptionList options)
    {
        if (!HasStock(point) || Plan(zone, point, hub: null) is not { } trip)
            return;
        var hours = Math.Min(Region.MaxJobHours, trip.Timing.MostWorkHours);
        var mostPeople = HoursPerPerson(zone) > 0 ? hours / HoursPerPerson(zone) : double.PositiveInfinity;
        var cargo = Wants.BestLoad(zone, trip.Timing.StartHour, Spare(point), CapacityKg, mostPeople);
        if (cargo.Kg > 0)
            options.Add(Finish(trip, new GoodsOrder(cargo), Wants.WorthOf(zone, cargo, trip.Timing.StartHour)));
    }

    private void AddHubTrip(int point, int hub, OptionList options)
    {
        if (point == hub || !HasStock(point) || Plan(Region.PointZones[hub], point, hub) is not { } trip)
            return;
        if (trip.Timing.StartHour >= Region.HorizonHours || Region.LoadHours(hub) > trip.Timing.MostWorkHours)
            return;
        var (cargo, worth) = Hubs.Trip(point == TeamStatus.NoPoint ? null : point, hub, Spare(point));
        if (cargo.Kg > 0)
            options.Add(Finish(trip, new GoodsOrder(cargo) { UnloadPoint = hub }, worth));
    }

    /// <summary>Such a job takes no time, so it could be ordered without end while another team serves the last people.</summary>
    private bool HasJustFoundNobodyAt(int zone) =>
        _team.DispatchHour == situation.Hour && _team.Zone == zone && _team.FinishedZones.FirstOrDefault(-1) == zone;

    private Trip? Plan(int zone, int point, int? hub)
    {
        if (hub is null && HasJustFoundNobodyAt(zone))
            return null;
        var team = _team.Team;
        var onward = point == TeamStatus.NoPoint ? null : routes.FromPoint(team, point);
        var first = _from.Tree(RouteKind.Balanced).Reaches(onward is null ? zone : Region.PointZones[point]);
        if (!first || onward?.Tree(RouteKind.Balanced).Reaches(zone) == false)
            return null;
        var route = _from.Route(RouteKind.Balanced, zone, onward);
        var loadHours = onward is null ? 0 : Region.LoadHours(point);
        var setUpHours = hub is null ? _team.SetUpHours(staysHere: route.LinkCount == 0) : 0;
        var otherHours = ((route.ExpectedHours - route.Hours) / team.Pace) + setUpHours;
        if (TripTiming.Of(situation, _team, zone, route.Hours / team.Pace, loadHours, otherHours) is not { } timing)
            return null;
        return new Trip(zone, point, route.Risk, (route.Hours / team.Pace) + loadHours + otherHours, timing);
    }

    private Option Finish(in Trip trip, GoodsOrder goods, double worth)
    {
        var workHours = WorkHours(trip.Zone, goods);
        var people = goods.UnloadPoint is null ? Region.Basket.PeopleFor(goods.Cargo) : default;
        var option = new Option(
            trip.Zone,
            RouteKind.Balanced,
            0,
            trip.Risk,
            1,
            people,
            trip.Hours + workHours,
            trip.Point
        )
        {
            HandingOutHours = workHours,
            Goods = goods,
            Worth = worth,
        };
        return trip.Timing.Apply(option, _team, situation.Hour, workHours);
    }

    /// <param name="Hours">Until the work begins, with no breaks.</param>
    private readonly record struct Trip(int Zone, int Point, double Risk, double Hours, TripTiming Timing);
}
