using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Import.Synthetic;

namespace EmergencyDashboard.Learning.Features.Goods;

/// <summary>For scenarios with goods. Only supply teams choose; assessors and repair crews follow the rate rule.</summary>
internal sealed class GoodsFeatures : FeatureSet
{
    // Choices differ by about this share of the geometric mean of one job and of all that is left.
    private const double AdvantageShare = 0.03;

    // Luck moves the rest of a mission by far more than a small job, which therefore makes no unit of its own.
    private const double SmallestJobShare = 0.004;
    private const int EstimateBands = 20;

    private GoodsFeatures() { }

    public static GoodsFeatures Instance { get; } = new();

    public override string Name => "goods";
    public override int StateSize => (int)GoodsState.Count + Observation.OptionSize;
    public override int GateCount => (int)GoodsState.StockWorth;

    public override Observation ObserveShortlist(Decision decision)
    {
        var shortfall = new Shortfall(decision);
        return Observe(decision, shortfall, () => GoodsShortlist.Promising(decision, shortfall));
    }

    public override Observation ObserveAll(Decision decision)
    {
        var shortfall = new Shortfall(decision);
        var unit = (float)Math.Max(1, shortfall.FullScore / 4);
        var rates = Array.ConvertAll(decision.Options.ToArray(), option => RatePolicy.Rate(decision, option));
        var seen = Observe(decision, shortfall, () => Shortlist.Feasible(decision, rates));
        return seen with { ValueUnit = unit, AdvantageUnit = unit };
    }

    public override float[] RateGates()
    {
        var gates = new float[GateCount * Observation.OptionSize];
        gates[(int)GoodsOption.RelativeRate] = 1;
        gates[(int)GoodsOption.IsRuleChoice] = 0.02f;
        return gates;
    }

    // The best rule lies further from the rate rule than it does without goods.
    public override float NudgeScale(int gate) => gate == (int)GoodsState.Supplies ? 3 : 1.8f;

    public override int StateCell(Observation seen)
    {
        var share = seen.State[(int)GoodsState.LesserWorth] + seen.State[(int)GoodsState.OrderedWorth];
        var cell = Band((int)(share * EstimateBands), seen.State[(int)GoodsState.FleetGate], [-0.6f, -0.3f, 0]);
        return -1 - Band(cell, seen.State[(int)GoodsState.TimeLeft], [0.2f, 0.5f, 0.8f]);
    }

    public override int OptionCell(Observation seen, int row)
    {
        var option = seen.Row(row);
        var cell = Band(0, seen.State[(int)GoodsState.StockGate], [0.2f]);
        cell = Band(cell, option[(int)GoodsOption.IsRuleChoice] + (2 * option[(int)GoodsOption.Waits]), [0.5f, 1.5f]);
        cell = Band(cell, option[(int)GoodsOption.FillsHub], [0.5f]);
        cell = Band(cell, option[(int)GoodsOption.RelativeRate], [0.4f, 0.8f]);
        cell = Band(cell, option[(int)GoodsOption.WorthPerKg], [-0.05f, 0.15f]);
        return Band(cell, option[(int)GoodsOption.TrucksReach], [0.5f]);
    }

    // Small ones cost far less, and the features do not depend on size.
    public override PreparedScenario TrainingDistrict(Scenario own, long seed)
    {
        var random = new SeededRandom(~seed);
        return new(PracticeRelief.Generate(places: 12 + random.Next(25), seed), random.NextDouble() < 0.8);
    }

    public override PreparedScenario ValidationDistrict(Scenario own, int index, long seed) =>
        new(PracticeRelief.Generate(places: 20 + index, seed));

    private Observation Observe(Decision decision, Shortfall shortfall, Func<int[]> choose)
    {
        var supplies = decision.Team.Kind == TeamKind.Supply;
        var choices = supplies ? choose() : [RatePolicy.Best(decision)];
        var rows = supplies
            ? new GoodsOptionEncoder(decision, shortfall).Rows(choices)
            : new float[Observation.OptionSize];
        var state = new float[StateSize];
        GoodsStateEncoder.Describe(decision, shortfall, state);
        rows.AsSpan(0, Observation.OptionSize).CopyTo(state.AsSpan((int)GoodsState.Count));
        var ceiling = Math.Max(1e-6, shortfall.Ceiling);
        var job = Math.Max(decision.OptionAt(choices[0]).Worth, SmallestJobShare * ceiling);
        return new Observation(
            state,
            rows,
            choices,
            (float)ceiling,
            (float)(AdvantageShare * Math.Sqrt(ceiling * job))
        );
    }
}
