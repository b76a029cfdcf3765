using EmergencyDashboard.Allocation.Programs;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Allocation.Trips;

/// <summary>What one fleet has still to take from one store to one destination.</summary>
/// <param name="Shipments">In order of time.</param>
internal sealed record Quota(Destination To, int Store, Shipment[] Shipments)
{
    public int Period => Shipments[0].Period;
}

/// <summary>What is left of a plan at one decision. Deliveries use up a destination's earliest shipments first.</summary>
internal sealed class Quotas
{
    private readonly AllocationPlan _plan;
    private readonly Situation _situation;
    private readonly List<(Destination To, Shipment Shipment)> _left = [];

    public Quotas(AllocationPlan plan, Situation situation)
    {
        (_plan, _situation) = (plan, situation);
        var basket = situation.Region.Basket;
        foreach (var to in plan.Destinations)
        {
            var sent = AllocationPlan.SentTo(situation, to.Zone, to.Hub) - to.Sent;
            double[] done = [.. Enumerable.Range(0, basket.Count).Select(good => sent[good])];

            // A place's share follows what is learned of its need.
            var scale = to.Hub is null ? situation.Zones[to.Zone].Need / to.Need : 1;
            foreach (var shipment in to.Shipments)
            {
                var kg = (shipment.Kg * scale) - done[shipment.Good];
                done[shipment.Good] = Math.Max(0, -kg);
                if (kg > basket[shipment.Good].KgPerPerson * situation.Region.SmallestOrder)
                    _left.Add((to, shipment with { Kg = kg }));
            }
        }
    }

    public IEnumerable<Quota> Of(int fleet) =>
        _left.Where(each => each.Shipment.Lane.Fleet == fleet)
            .GroupBy(each => (each.To.Zone, each.To.Hub, each.Shipment.Lane.Store))
            .Select(alike => new Quota(alike.First().To, alike.Key.Store, [.. alike.Select(each => each.Shipment)]));

    /// <summary>What a store holds beyond what it has still to send today.</summary>
    public Load SpareAt(int store, Load held)
    {
        var basket = _situation.Region.Basket;
        double[] kg = [.. Enumerable.Range(0, basket.Count).Select(good => held[good])];
        foreach (var (_, shipment) in _left)
        {
            if (shipment.Period == 0 && shipment.Lane.Store == store && !_plan.IsPlentiful[store][shipment.Good])
                kg[shipment.Good] -= shipment.Kg;
        }

        return Load.Max(Load.Of(kg), Load.None);
    }
}
