using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>
/// Values a trip to a hub by the deliveries that it allows: those that other teams could make from there in the next
/// two days, to places that the feeding team cannot get to itself.
/// </summary>
internal sealed class HubDemand
{
    private const double HoursAhead = 48;

    // A smaller load, of the team's capacity or of what the hub wants, is not worth a trip.
    private const double SmallestShare = 0.2;

    private readonly Situation _situation;
    private readonly TeamRoutes _routes;
    private readonly Team _feeder;

    // By supply point, the best use of a team's hours first.
    private readonly List<Onward>[] _onward;

    public HubDemand(Situation situation, TeamRoutes routes, Wants wants, Team feeder, Func<int, bool> isInReach)
    {
        _situation = situation;
        _routes = routes;
        _feeder = feeder;
        var region = situation.Region;
        _onward = [.. region.PointZones.Select(_ => new List<Onward>())];
        int[] points = [.. Enumerable.Range(0, _onward.Length).Where(point => isInReach(region.PointZones[point]))];
        int[] zones =
        [
            .. Enumerable
                .Range(0, region.Zones.Length)
                .Where(zone => situation.Zones[zone].Need > 0 && !isInReach(zone)),
        ];
        var carriers = situation
            .Teams.ToArray()
            .Where(team => team.Kind == TeamKind.Supply && team.Activity != TeamActivity.Lost)
            .Where(team => zones.Length > 0 && TeamRoutes.ModeOf(team.Team) != TeamRoutes.ModeOf(feeder))
            .GroupBy(team => TeamRoutes.ModeOf(team.Team));
        foreach (var fleet in carriers)
            AddDeliveries([.. fleet], points, zones, wants);
    }

    /// <summary>What to take from a store to a hub, and its worth. No load if the hub wants too little.</summary>
    /// <param name="source">Null for what is on board.</param>
    public (Load Cargo, double Worth) Trip(int? source, int hub, Load available)
    {
        var basket = _situation.Region.Basket;
        if (_onward[hub].Count == 0)
            return default;
        var held = HeldAt(hub);
        var wanted = WantedAt(hub);
        var wantedAtSource = source is { } point ? WantedAt(point) : Load.None;

        // The store keeps its share for the places that depend on it, so that no load is ever brought back.
        var most = basket.LoadOf(good =>
            wanted[good] > 0
                ? Math.Min(
                    available[good],
                    ((available[good] + held[good]) * wanted[good] / (wanted[good] + wantedAtSource[good])) - held[good]
                )
                : 0
        );
        var kg = new double[basket.Count];
        var before = new double[basket.Count];
        var (room, worth) = (_feeder.CapacityKg ?? 0, 0.0);
        foreach (var onward in _onward[hub])
        {
            var good = onward.Good;
            before[good] += onward.Kg;
            var more = Math.Min(Math.Min(onward.Kg, before[good] - held[good]), Math.Min(most[good] - kg[good], room));
            if (more <= 0)
                continue;
            var direct = source is { } store ? HoursPerKg(onward.Carrier, store, onward.Zone) : double.PositiveInfinity;
            kg[good] += more;
            room -= more;
            worth += more * onward.WorthPerKg * Math.Max(0, 1 - (onward.HoursPerKg / direct));
        }

        var cargo = Load.Of(kg);
        var isSmall = cargo.Kg < SmallestShare * Math.Min(_feeder.CapacityKg ?? 0, wanted.Kg);
        return isSmall || worth <= 0 || basket.PeopleFor(cargo) <= _situation.Region.SmallestOrder
            ? default
            : (cargo, worth);
    }

    private void AddDeliveries(TeamStatus[] fleet, int[] points, int[] zones, Wants wants)
    {
        var basket = _situation.Region.Basket;
        var carrier = fleet.Select(team => team.Team).MaxBy(team => team.CapacityKg) ?? fleet[0].Team;
        int[] usable =
        [
            .. points.Where(point =>
                fleet.Any(team => double.IsFinite(_routes.HoursFromPoint(carrier, point, team.Zone)))
            ),
        ];
        List<(int Point, Onward Onward)> deliveries = [];
        foreach (var zone in zones)
        {
            var (nearest, hoursPerKg) = (0, double.PositiveInfinity);
            foreach (var point in usable)
            {
                if (HoursPerKg(carrier, point, zone) is var hours && hours < hoursPerKg)
                    (nearest, hoursPerKg) = (point, hours);
            }

            for (var good = 0; good < basket.Count && double.IsFinite(hoursPerKg); good++)
            {
                var hour = _situation.Hour + Math.Min(HoursAhead / 4, _situation.HoursLeft / 2);
                var want = wants.At(zone, good, hour);
                var kg = want.People * basket[good].KgPerPerson;
                if (kg > 0)
                    deliveries.Add(
                        (nearest, new Onward(zone, good, carrier, kg, want.WorthOf(want.People) / kg, hoursPerKg))
                    );
            }
        }

        var until = _situation.Hour + Math.Min(HoursAhead, _situation.HoursLeft);
        var hoursLeft = fleet.Sum(team =>
            (team.Timetable?.TravelHoursBetween(_situation.Hour, until) ?? until - _situation.Hour)
            * (team.Team.CapacityKg / carrier.CapacityKg ?? 1)
        );
        foreach (
            var (point, onward) in deliveries.OrderByDescending(entry =>
                entry.Onward.WorthPerKg / entry.Onward.HoursPerKg
            )
        )
        {
            var listed = _onward[point]
                .Where(other => (other.Zone, other.Good) == (onward.Zone, onward.Good))
                .Sum(other => other.Kg);
            var kg = Math.Min(onward.Kg - listed, hoursLeft / onward.HoursPerKg);
            if (kg <= 0)
                continue;
            hoursLeft -= kg * onward.HoursPerKg;
            _onward[point].Add(onward with { Kg = kg });
        }
    }

    private double HoursPerKg(Team carrier, int point, int zone)
    {
        const double ShortestTripHours = 0.1;
        var region = _situation.Region;
        if (!region.PointsServing(zone).Contains(point))
            return double.PositiveInfinity;
        var hours = (2 * _routes.HoursFromPoint(carrier, point, zone)) + region.LoadHours(point) + carrier.HoursPerZone;
        return Math.Max(ShortestTripHours, hours) / (carrier.CapacityKg ?? 1);
    }

    /// <summary>What other teams are to take on from there.</summary>
    public Load WantedAt(int point) =>
        _situation.Region.Basket.LoadOf(good =>
            _onward[point].Where(onward => onward.Good == good).Sum(onward => onward.Kg)
        );

    /// <summary>What is there, on its way there, or expected within a day.</summary>
    private Load HeldAt(int hub)
    {
        var held = _situation.FreeStock[hub];
        foreach (ref readonly var team in _situation.Teams)
            held += team.Goods?.UnloadPoint == hub ? team.Goods.Cargo : Load.None;
        foreach (var stock in _situation.Expected.TakeWhile(stock => stock.Hour < _situation.Hour + 24))
            held += stock.Point == hub ? _situation.Region.Basket.Only(stock.Good, stock.Kg) : Load.None;
        return held;
    }

    private sealed record Onward(int Zone, int Good, Team Carrier, double Kg, double WorthPerKg, double HoursPerKg);
}
