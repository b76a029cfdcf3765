using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.Features.Goods;

/// <summary>Writes the <see cref="GoodsState"/> values of one decision.</summary>
internal static class GoodsStateEncoder
{
    private const double Tiny = 1e-9;

    public static void Describe(Decision decision, Shortfall shortfall, float[] state)
    {
        var (situation, team) = (decision.Situation, decision.Team.Team);
        var region = situation.Region;
        var ceiling = Math.Max(shortfall.Ceiling, Tiny);
        var timeLeft = Math.Clamp(situation.HoursLeft / region.HorizonHours, 0, 1);
        var fleetCapacity = Math.Max(Tiny, shortfall.Carriers.Sum(carrier => carrier.CapacityKg));
        var (people, doubtful) = (Tiny, 0.0);
        foreach (ref readonly var belief in situation.Zones)
        {
            people += belief.Need;
            doubtful += belief.Need * (1 - belief.UsefulShare);
        }
        var fleetShare = Math.Min(3, shortfall.FleetWorth / ceiling);
        Set(GoodsState.StockWorth, shortfall.StockWorth / ceiling);
        Set(GoodsState.FleetWorth, fleetShare / (1 + fleetShare));
        Set(GoodsState.LesserWorth, Math.Min(fleetShare, shortfall.StockWorth / ceiling));
        Set(GoodsState.OrderedWorth, Math.Min(1, shortfall.OrderedWorth / ceiling));
        Set(GoodsState.UnreachableWorth, shortfall.UnreachableShare);
        Set(GoodsState.TimeLeft, timeLeft);
        Set(GoodsState.CoverSoFar, shortfall.MeanCover);
        Set(GoodsState.Fairness, region.Basket.Fairness);
        Set(GoodsState.Uncertainty, 4 * doubtful / people);
        Set(GoodsState.AirShare, ShareOf(carrier => carrier.Travel == Travel.Air));
        Set(GoodsState.FootShare, ShareOf(carrier => carrier.Travel == Travel.Foot));
        Set(GoodsState.LightShare, ShareOf(carrier => carrier is { Travel: Travel.Road, IsHeavy: false }));
        Set(GoodsState.RoadRisk, Squash.Of(8 * RegionScales.Of(region).BlockagesPerHop));
        if (team.Kind != TeamKind.Supply)
            return;

        // Each gate is near 0 in a usual case.
        Set(GoodsState.Supplies, 1);
        Set(GoodsState.Flies, team.Travel == Travel.Air ? 1 : 0);
        Set(GoodsState.Walks, team.Travel == Travel.Foot ? 1 : 0);
        Set(GoodsState.IsLight, team is { Travel: Travel.Road, IsHeavy: false } ? 1 : 0);
        Set(GoodsState.StockGate, 2 * (0.75 - (shortfall.UsefulKg / Math.Max(shortfall.NeededKg, Tiny))));
        Set(
            GoodsState.FleetGate,
            (shortfall.UsefulKg - shortfall.FleetKg) / (shortfall.UsefulKg + shortfall.FleetKg + Tiny)
        );
        Set(GoodsState.TimeGate, 1.5 * (0.5 - timeLeft));
        Set(GoodsState.StoreGate, (shortfall.InStore.Kg - fleetCapacity) / (shortfall.InStore.Kg + fleetCapacity));

        void Set(GoodsState feature, double value) => state[(int)feature] = (float)value;

        double ShareOf(Func<Team, bool> isOfKind) =>
            shortfall.Carriers.Where(carrier => isOfKind(carrier.Team)).Sum(carrier => carrier.CapacityKg)
            / fleetCapacity;
    }
}
