using System.Collections.Immutable;
using EmergencyDashboard.Allocation.Outlooks;
using EmergencyDashboard.Allocation.Programs;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Allocation.Trips;

/// <summary>What the allocation sends to one place or hub.</summary>
/// <param name="Hub">Null for a place.</param>
/// <param name="Sent">What had been brought there, or was on its way, when the plan was made.</param>
/// <param name="Need">As it was believed then.</param>
internal sealed record Destination(int Zone, int? Hub, ImmutableArray<Shipment> Shipments, Load Sent, double Need)
{
    public double ShortOfFloor { get; init; }
}

/// <summary>A solved allocation, and what it took for granted.</summary>
internal sealed record AllocationPlan : PolicyMemory
{
    private const int SingleDays = 1;
    private const double Growth = 1.6;
    private const int Rounds = 3;

    // News is gathered for this long before it is planned on, unless it changes the fleet or the stock.
    private const double ShortestLifeHours = 3;

    // A large plan is dear to make and gets more news, so it lives longer.
    private const double LifeHoursPerPlace = 0.02;

    // Of all need: by how much the beliefs must have moved, place by place, to matter.
    private const double NeedThatMatters = 0.15;

    private readonly double _hour;
    private readonly double[] _needs;
    private readonly (int Link, LinkState State)[] _barred;
    private readonly (int Teams, double GroundedUntil, double Kg) _means;

    public AllocationPlan(Situation situation, CancellationToken cancellation)
    {
        var outlook = BelievedOutlook.Of(situation, SingleDays, Growth);
        using var program = AllocationProgram.Solve(outlook, cancellation, Rounds);
        var region = situation.Region;
        (_hour, _barred, _means) = (situation.Hour, [.. Barred(situation)], Means(situation));
        _needs = [.. situation.Zones.ToArray().Select(zone => zone.Need)];
        Periods = outlook.Periods;
        MeanPlaceWorth = outlook.MeanPlaceWorth;
        FleetOfTeam = outlook
            .Fleets.SelectMany((fleet, index) => fleet.Fleet.Carriers.Select(carrier => (carrier.Index, Fleet: index)))
            .ToImmutableDictionary(each => each.Index, each => each.Fleet);
        Prices = new Prices(program, outlook);
        var shipments = program.Shipments.ToLookup(shipment => (shipment.Lane.Place, shipment.Lane.Hub));
        Destinations =
        [
            .. outlook.Places.Select(
                (place, at) => To(place.Zone, at, hub: null) with { ShortOfFloor = place.ShortOfFloor }
            ),
            .. region.PointZones.Select((zone, hub) => To(zone, place: null, hub)),
        ];

        Destination To(int zone, int? place, int? hub) =>
            new(zone, hub, [.. shipments[(place, hub)]], SentTo(situation, zone, hub), _needs[zone]);
    }

    public ImmutableArray<Period> Periods { get; }

    /// <summary>A team that can get to no store is in none.</summary>
    public ImmutableDictionary<int, int> FleetOfTeam { get; }

    public Prices Prices { get; }

    public double MeanPlaceWorth { get; }

    public ImmutableArray<Destination> Destinations { get; }

    /// <summary>All that has been brought to a place or a hub, or is on its way there.</summary>
    public static Load SentTo(Situation situation, int zone, int? hub)
    {
        var basket = situation.Region.Basket;
        var sent = hub is { } point
            ? situation.BroughtTo(point)
            : basket.LoadOf(good => situation.CoversAt(zone)[good].Rations * basket[good].KgPerPerson);
        foreach (ref readonly var team in situation.Teams)
        {
            if (team.Target == zone && team.Goods is { } order && order.UnloadPoint == hub)
                sent += order.Cargo;
        }

        return sent;
    }

    public int PeriodAt(double hour) => Math.Min(Periods.Length - 1, Periods.Count(period => period.End <= hour));

    /// <summary>A plan is made anew each day, and on news that matters.</summary>
    public bool IsOutOfDate(Situation situation)
    {
        var means = Means(situation);
        if (
            situation.Hour >= Periods[0].End
            || (means.Teams, means.GroundedUntil) != (_means.Teams, _means.GroundedUntil)
        )
            return true;
        if (Math.Abs(means.Kg - _means.Kg) > 1e-6 * Math.Abs(_means.Kg))
            return true;
        if (situation.Hour < _hour + Math.Max(ShortestLifeHours, LifeHoursPerPlace * Destinations.Length))
            return false;
        var moved = _needs.Select((need, zone) => Math.Abs(need - situation.Zones[zone].Need)).Sum();
        return !Barred(situation).SequenceEqual(_barred) || moved > NeedThatMatters * _needs.Sum();
    }

    private static IEnumerable<(int Link, LinkState State)> Barred(Situation situation) =>
        Enumerable
            .Range(0, situation.Region.Links.Length)
            .Select(link => (Link: link, State: situation.Link(link)))
            .Where(each => each.State is LinkState.Closed or LinkState.Light);

    /// <summary>Only a disruption changes these.</summary>
    private static (int Teams, double GroundedUntil, double Kg) Means(Situation situation)
    {
        var teams = situation.Teams.ToArray();
        var kg =
            Load.Sum(situation.FreeStock).Kg
            + Load.Sum(situation.OnBoard).Kg
            + situation.Reserved.Kg
            + situation.Delivered.Kg
            + situation.Expected.Sum(stock => stock.Kg);
        return (teams.Length + teams.Count(team => team.Activity == TeamActivity.Lost), situation.GroundedUntil, kg);
    }
}
