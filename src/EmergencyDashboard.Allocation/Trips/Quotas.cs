using EmergencyDashboard.Allocation.Programs;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Allocation.Trips;

/// <summary>What is left of a plan at one decision. Deliveries use up a destination's earliest shipments first.</summary>
internal sealed class Quotas(AllocationPlan plan, Situation situation)
{
    private readonly Dictionary<(int Zone, int? Hub), (Destination To, Load Sent)> _destinations =
        plan.Destinations.ToDictionary(
            to => (to.Zone, to.Hub),
            to => (to, AllocationPlan.SentTo(situation, to.Zone, to.Hub) - to.Sent)
        );

    /// <summary>
    /// What a fleet has still to bring by the end of a period. It is negative by as much as all fleets have brought too much.
    /// </summary>
    /// <param name="fleet">Null for all fleets.</param>
    public double KgLeft(int? fleet, int zone, int? hub, int good, int period)
    {
        if (!_destinations.TryGetValue((zone, hub), out var entry))
            return 0;

        // A place's share follows what is learned of its need.
        var scale = hub is null ? situation.Zones[zone].Need / entry.To.Need : 1;
        var (own, all) = (0.0, 0.0);
        foreach (var shipment in entry.To.Shipments)
        {
            var kg = shipment.Good == good && shipment.Period <= period ? shipment.Kg * scale : 0;
            all += kg;
            own += fleet is null || shipment.Lane.Fleet == fleet ? kg : 0;
        }

        return Math.Min(own, all - entry.Sent[good]);
    }

    /// <summary>The plan has a fleet bring stock to a hub today or tomorrow.</summary>
    public bool Fills(int fleet, int hub) =>
        _destinations[(situation.Region.PointZones[hub], hub)]
            .To.Shipments.Any(shipment => shipment.Lane.Fleet == fleet && shipment.Period <= 1);

    /// <summary>By good: all stock that is in hand or to come, less what the plan keeps to bring places up to the floor.</summary>
    public double[] KgBeyondTheFloor()
    {
        var basket = situation.Region.Basket;
        var free = Load.Sum(situation.FreeStock) + Load.Sum(situation.OnBoard) + situation.Reserved;
        double[] kg =
        [
            .. basket.Goods.Select(
                (_, good) => free[good] + situation.Expected.Where(stock => stock.Good == good).Sum(stock => stock.Kg)
            ),
        ];
        foreach (var (to, sent) in _destinations.Values.Where(each => each.To.Hub is null))
        {
            var people = ShortOfFloor(to.Zone);
            foreach (var (good, ration) in basket.Goods.Index().Where(_ => people > 0))
            {
                var planned =
                    to.Shipments.Where(shipment => shipment.Good == good).Sum(shipment => shipment.Kg) - sent[good];
                kg[good] -= Math.Clamp(planned, 0, people * ration.NeedShare * ration.KgPerPerson);
            }
        }

        foreach (ref readonly var team in situation.Teams)
        {
            for (var good = 0; team.Goods is { UnloadPoint: null } order && good < kg.Length; good++)
                kg[good] -= order.Cargo[good];
        }

        return kg;
    }

    /// <summary>The people who must yet be sent something to bring a place up to the floor.</summary>
    public double ShortOfFloor(int zone)
    {
        if (!_destinations.TryGetValue((zone, null), out var entry))
            return 0;
        var basket = situation.Region.Basket;
        return Math.Max(
            0,
            entry.To.ShortOfFloor
                - basket.Goods.Select((good, at) => basket.RationsIn(entry.Sent, at) / good.NeedShare).Max()
        );
    }
}
