using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Allocation.Trips;

/// <param name="Gain">What the load is worth there, less what it was worth in its store.</param>
internal readonly record struct Stop(int Zone, int? Hub, Load Load, double Gain);

/// <summary>
/// What one fleet's loads gain at the plan's prices. Prices alone would leave many loads tied, and say nothing of amounts.
/// So a kilogram counts for more the further a place is behind the plan, and for less the further it is ahead.
/// </summary>
internal sealed class StopValues(Situation situation, Wants wants, AllocationPlan plan, int fleet)
{
    private readonly Quotas _quotas = new(plan, situation);

    private readonly double[] _spareKg = new Quotas(plan, situation).KgBeyondTheFloor();

    private Basket Basket => situation.Region.Basket;

    /// <param name="store">Where the load comes from.</param>
    public Stop AtPlace(int zone, double hour, int store, Load held, Load carried, double roomKg)
    {
        held -= carried;
        var period = plan.PeriodAt(hour);
        var shortOfFloor = _quotas.ShortOfFloor(zone);
        Span<Want> gains = stackalloc Want[Basket.Count];
        Span<double> floorKg = stackalloc double[Basket.Count];
        var floorWorth = 0.0;
        foreach (var (good, ration) in Basket.Goods.Index())
        {
            var want = held[good] > 0 ? wants.At(zone, good, hour) : default;
            if (want.People <= 0)
                continue;
            var left = _quotas.KgLeft(fleet, zone, hub: null, good, period) / ration.KgPerPerson;
            var worth = Math.Min(want.FirstWorth * Tune.Cap, plan.Prices.AtZone(zone, good, period) * ration.KgPerPerson ?? double.PositiveInfinity);
            worth += Tune.Mu * (want.FirstWorth - worth);
            var cost = Tune.Alpha * plan.Prices.AtStore(store, good, 0) * ration.KgPerPerson;
            var fall = Tune.Kappa * want.FirstWorth / (situation.Zones[zone].Need * ration.NeedShare);
            var first = worth - cost + (fall * left);
            fall += Tune.Mu * want.Fall;

            // What the plan calls for always gains.
            first = left > 0 ? Math.Max(first, fall * left) : first;
            var spare = (_spareKg[good] - carried[good]) / ration.KgPerPerson;
            var most = Math.Min(Basket.RationsIn(held, good), spare + (left > 0 ? shortOfFloor * ration.NeedShare : 0));
            var people = Math.Min(Math.Min(want.People, most), first / fall);
            gains[good] = people > situation.Region.SmallestOrder ? new Want(people, first, fall) : default;
            floorWorth = Math.Max(floorWorth, left > situation.Region.SmallestOrder ? 1 : 0);
        }

        var load = wants.BestMix(gains, roomKg);
        var gain = 0.0;
        for (var good = 0; good < gains.Length; good++)
            gain += gains[good].WorthOf(Basket.RationsIn(load, good));
        if (shortOfFloor > ZoneBelief.Negligible && floorWorth > 0)
            gain += Tune.Floor * plan.MeanPlaceWorth * Math.Min(1, Basket.PeopleFor(load) / shortOfFloor);
        return new Stop(zone, Hub: null, load, gain);
    }

    public Stop AtHub(int hub, double hour, int store, Load held, double roomKg)
    {
        var zone = situation.Region.PointZones[hub];
        var period = plan.PeriodAt(hour);
        var kg = new double[Basket.Count];
        var gain = 0.0;
        foreach (var (whose, until, bonus) in (ReadOnlySpan<(int?, int, double)>)[(fleet, period, Tune.HubBonus), (null, period + (int)Tune.HubAhead, Tune.HubLater)])
        {
            foreach (var (good, ration) in Basket.Goods.Index())
            {
                var more = Math.Clamp(Math.Min(held[good], _quotas.KgLeft(whose, zone, hub, good, until)) - kg[good], 0, Math.Max(0, roomKg));
                var there = plan.Prices.AtStore(hub, good, plan.PeriodAt(hour + 12));
                var rise = there - (Tune.Alpha * plan.Prices.AtStore(store, good, 0));
                var worth = ration.Weight * Math.Min(ration.RationHours, situation.Region.HorizonHours - hour) / 24 / ration.KgPerPerson;
                var each = (whose is null ? rise : Math.Max(0, rise)) + (bonus * worth);
                if (each <= 0)
                    continue;
                kg[good] += more;
                roomKg -= more;
                gain += more * each;
            }
        }

        var load = Load.Of(kg);
        return Basket.PeopleFor(load) > situation.Region.SmallestOrder ? new Stop(zone, hub, load, gain) : default;
    }
}
