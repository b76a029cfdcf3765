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
    // Need may be more than is believed, so the floor is aimed at this many spreads higher.
    private const double FloorMargin = 1.5;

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
        var lanes = new BelievedLanes(
            situation,
            believed._routes,
            believed._repairs,
            believed._periods,
            believed._places
        );
        var fleets = Fleet.Of(believed._carriers, believed.StoresInReach);
        return new Outlook(
            situation.Region,
            believed._periods,
            believed._places,
            [.. believed.Stock()],
            [.. fleets.Select(lanes.OutlookOf)]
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
}
