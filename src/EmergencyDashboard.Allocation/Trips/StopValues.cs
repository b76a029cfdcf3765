using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Allocation.Trips;

/// <param name="Gain">What the load is worth there, less what it was worth in its store.</param>
internal readonly record struct Stop(int Zone, int? Hub, Load Load, double Gain);

/// <summary>What a team could still take on a trip.</summary>
/// <param name="Store">Whose prices it is counted at.</param>
/// <param name="Taken">For the trip's earlier stops.</param>
internal readonly record struct Supply(int Store, Load Held, Load Taken, double CapacityKg)
{
    public double RoomKg => Math.Max(0, CapacityKg - Taken.Kg);

    public double KgOf(int good) => Math.Max(0, Held[good] - Taken[good]);
}

/// <summary>
/// What one fleet's loads gain at the plan's prices. Prices alone would leave many loads tied, and say nothing of amounts.
/// So a kilogram counts for more the further a place is behind the plan, and for less the further it is ahead.
/// </summary>
internal sealed class StopValues(Situation situation, Wants wants, AllocationPlan plan, Quotas quotas, int fleet)
{
    // The plan's price for a ration takes the rest of the plan for granted. Its plain worth makes up this much of its value.
    private const double PlainShare = 0.5;

    // Stock is charged a little under its price, so that teams do not stand by for the sake of a tie.
    private const double StockCharge = 0.95;

    // Of a ration's worth: for being a whole place's need behind the plan, and for a load that the plan sends to a hub.
    private const double BehindBonus = 0.1;
    private const double HubBonus = 0.02;

    // Of a mean place's score: for bringing a place up to the floor when the plan calls for it.
    private const double FloorBonus = 0.03;

    // What is unloaded at a hub is valued at its price there this much later.
    private const double HubHours = 12;

    private readonly double[] _spareKg = quotas.KgBeyondTheFloor();

    private Basket Basket => situation.Region.Basket;

    /// <param name="hoursFor">The time that the stop would take with a load. Null to take the load that gains the most.</param>
    public Stop AtPlace(int zone, double hour, in Supply supply, Func<Load, double>? hoursFor = null)
    {
        var shortOfFloor = quotas.ShortOfFloor(zone);
        var (isCalledFor, kgEach) = (false, 0.0);
        Span<Want> gains = stackalloc Want[Basket.Count];
        for (var good = 0; good < gains.Length; good++)
        {
            if (supply.KgOf(good) == 0 || wants.At(zone, good, hour) is not { People: > 0 } want)
                continue;
            var behind = quotas.KgLeft(fleet, zone, hub: null, good, plan.PeriodAt(hour)) / Basket[good].KgPerPerson;
            var spare =
                ((_spareKg[good] - supply.Taken[good]) / Basket[good].KgPerPerson)
                + (behind > 0 ? shortOfFloor * Basket[good].NeedShare : 0);
            var most = Math.Min(want.People, Math.Min(spare, supply.KgOf(good) / Basket[good].KgPerPerson));
            gains[good] = GainsOf(want with { People = most }, zone, good, hour, supply.Store, behind);
            kgEach += gains[good].People > 0 ? Basket[good].KgPerPerson : 0;
            isCalledFor |= behind > situation.Region.SmallestOrder;
        }

        // Each person comes once, so a full load is handed out sooner if fewer people get more goods each.
        var (load, gain) = Mix(gains, supply.RoomKg, double.PositiveInfinity);
        var (fewest, mostPeople) = (supply.RoomKg / kgEach, (double)Basket.PeopleFor(load));
        foreach (var people in (ReadOnlySpan<double>)[fewest, (fewest + mostPeople) / 2])
        {
            if (
                hoursFor is not null
                && people < mostPeople
                && Mix(gains, supply.RoomKg, people) is var other
                && other.Gain * hoursFor(load) > gain * hoursFor(other.Load)
            )
                (load, gain) = other;
        }

        if (isCalledFor && shortOfFloor > ZoneBelief.Negligible)
            gain += FloorBonus * plan.MeanPlaceWorth * Math.Min(1, Basket.PeopleFor(load) / shortOfFloor);
        return new Stop(zone, Hub: null, load, gain);
    }

    /// <summary>First what the plan has this fleet bring by then. Room that is left goes to what any fleet is to bring by the next period.</summary>
    public Stop AtHub(int hub, double hour, in Supply supply)
    {
        var (zone, period) = (situation.Region.PointZones[hub], plan.PeriodAt(hour));
        var kg = new double[Basket.Count];
        var (roomKg, gain) = (supply.RoomKg, 0.0);
        foreach (var isOwn in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (var (good, ration) in Basket.Goods.Index())
            {
                var rise =
                    plan.Prices.AtStore(hub, good, plan.PeriodAt(hour + HubHours))
                    - (StockCharge * plan.Prices.AtStore(supply.Store, good, 0));
                var worth =
                    ration.Weight
                    * Math.Min(ration.RationHours, situation.Region.HorizonHours - hour)
                    / 24
                    / ration.KgPerPerson;
                var each = isOwn ? Math.Max(0, rise) + (HubBonus * worth) : rise;
                var left = isOwn
                    ? quotas.KgLeft(fleet, zone, hub, good, period)
                    : quotas.KgLeft(fleet: null, zone, hub, good, period + 1);
                var more =
                    each > 0 ? Math.Clamp(Math.Min(supply.KgOf(good), left) - kg[good], 0, Math.Max(0, roomKg)) : 0;
                kg[good] += more;
                roomKg -= more;
                gain += more * each;
            }
        }

        var load = Load.Of(kg);
        return new Stop(zone, hub, Basket.PeopleFor(load) > situation.Region.SmallestOrder ? load : Load.None, gain);
    }

    /// <summary>A want, net of the price of stock and cut to the rations that still gain.</summary>
    /// <param name="behind">The rations by which the fleet is behind the plan there.</param>
    private Want GainsOf(in Want want, int zone, int good, double hour, int store, double behind)
    {
        var ration = Basket[good];
        var planned = Math.Min(
            want.FirstWorth,
            plan.Prices.AtZone(zone, good, plan.PeriodAt(hour)) * ration.KgPerPerson ?? double.PositiveInfinity
        );
        var cost = StockCharge * plan.Prices.AtStore(store, good, 0) * ration.KgPerPerson;
        var bonusEach = BehindBonus * want.FirstWorth / (situation.Zones[zone].Need * ration.NeedShare);
        var first = double.Lerp(planned, want.FirstWorth, PlainShare) - cost + (bonusEach * behind);
        var fall = bonusEach + (PlainShare * want.Fall);

        // What the plan calls for always gains.
        first = behind > 0 ? Math.Max(first, fall * behind) : first;
        var people = Math.Min(want.People, first / fall);
        return people > situation.Region.SmallestOrder ? new Want(people, first, fall) : default;
    }

    private (Load Load, double Gain) Mix(ReadOnlySpan<Want> gains, double roomKg, double mostPeople)
    {
        Span<Want> cut = stackalloc Want[gains.Length];
        for (var good = 0; good < cut.Length; good++)
            cut[good] = gains[good] with { People = Math.Min(gains[good].People, mostPeople) };
        var load = wants.BestMix(cut, roomKg);
        var gain = 0.0;
        for (var good = 0; good < cut.Length; good++)
            gain += cut[good].WorthOf(Basket.RationsIn(load, good));
        return (load, gain);
    }
}
