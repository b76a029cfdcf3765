using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.Features.Goods;

/// <summary>
/// Turns a decision with goods into features. Saved policies depend on their meaning, so a change needs a new name.
/// </summary>
internal static class GoodsEncoder
{
    public const int GateCount = (int)GoodsState.StockWorth;
    public const int StateSize = (int)GoodsState.Count + Observation.OptionSize;

    private const double Tiny = 1e-9;

    /// <param name="choices">The rule's is first.</param>
    public static Observation Observe(Decision decision, int[] choices)
    {
        var shortfall = new Shortfall(decision);
        var supplies = decision.Team.Kind == TeamKind.Supply;
        var rows = supplies
            ? new GoodsOptionEncoder(decision, shortfall).Rows(choices)
            : new float[choices.Length * Observation.OptionSize];
        var state = DescribeState(decision, shortfall);
        rows.AsSpan(0, Observation.OptionSize).CopyTo(state.AsSpan((int)GoodsState.Count));
        var job = Math.Max(decision.OptionAt(choices[0]).Worth, 1e-4 * shortfall.Ceiling);
        return new Observation(state, rows, choices, (float)shortfall.Ceiling, (float)job);
    }

    private static float[] DescribeState(Decision decision, Shortfall shortfall)
    {
        var state = new float[StateSize];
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
            return state;

        // Each gate is near 0 in a usual case.
        Set(GoodsState.Supplies, 1);
        Set(GoodsState.Flies, team.Travel == Travel.Air ? 1 : 0);
        Set(GoodsState.Walks, team.Travel == Travel.Foot ? 1 : 0);
        Set(GoodsState.IsLight, team is { Travel: Travel.Road, IsHeavy: false } ? 1 : 0);
        Set(GoodsState.StockGate, 2 * (0.75 - (shortfall.UsefulKg / Math.Max(shortfall.NeededKg, Tiny))));
        Set(GoodsState.FleetGate, (shortfall.UsefulKg - shortfall.FleetKg) / (shortfall.UsefulKg + shortfall.FleetKg + Tiny));
        Set(GoodsState.TimeGate, 1.5 * (0.5 - timeLeft));
        Set(GoodsState.StoreGate, (shortfall.InStore.Kg - fleetCapacity) / (shortfall.InStore.Kg + fleetCapacity));
        return state;

        void Set(GoodsState feature, double value) => state[(int)feature] = (float)value;

        double ShareOf(Func<Team, bool> isOfKind) =>
            shortfall.Carriers.Where(carrier => isOfKind(carrier.Team)).Sum(carrier => carrier.CapacityKg) / fleetCapacity;
    }
}
