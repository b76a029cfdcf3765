using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Import.Synthetic;

namespace EmergencyDashboard.Learning.Features;

/// <summary>For scenarios without goods, where each person is helped once.</summary>
internal sealed class PeopleFeatures : FeatureSet
{
    // A unit never falls to nothing, since need can turn up where none was believed to be.
    private const double LeastShareLeft = 0.02;

    // Choices differ by about this share of the geometric mean of one job and of all that is left.
    private const double AdvantageShare = 0.05;

    private const int EstimateBands = 40;

    private PeopleFeatures() { }

    public static PeopleFeatures Instance { get; } = new();

    public override string Name => "people";

    /// <summary>The state's own features, and then the rule's option, to measure the others against.</summary>
    public override int StateSize => (int)StateFeature.Count + Observation.OptionSize;

    public override int GateCount => (int)StateFeature.TeamsSee;

    public override Observation ObserveShortlist(Decision decision) => Observe(decision, Shortlist.Promising);

    public override Observation ObserveAll(Decision decision)
    {
        var unit = (float)(RegionScales.Of(decision.Situation.Region).TotalNeed / 4);
        return Observe(decision, Shortlist.Feasible) with { ValueUnit = unit, AdvantageUnit = unit };
    }

    public override float[] RateGates()
    {
        var gates = new float[GateCount * Observation.OptionSize];
        foreach (var kind in (StateFeature[])[StateFeature.Supplies, StateFeature.Assesses, StateFeature.Repairs])
        {
            gates[((int)kind * Observation.OptionSize) + (int)OptionFeature.RelativeRate] = 1;
            gates[((int)kind * Observation.OptionSize) + (int)OptionFeature.IsRuleChoice] = 0.02f;
        }

        return gates;
    }

    // The gates that scale with the situation act together, so each is nudged less.
    public override float NudgeScale(int gate) => gate < (int)StateFeature.StockGate ? 1 : 0.5f;

    public override int StateCell(Observation seen)
    {
        var cell = (int)(seen[StateFeature.EstimatedShare] * EstimateBands);
        cell = Band(cell, seen[StateFeature.NeedStillOpen], [0.15f, 0.4f, 0.7f, 0.99f]);
        return -1 - Band(cell, seen[StateFeature.Uncertainty], [0.2f, 0.6f]);
    }

    public override int OptionCell(Observation seen, int row)
    {
        var cell = Band(0, seen[StateFeature.Assesses] + (2 * seen[StateFeature.Repairs]), [0.5f, 1.5f]);
        cell = Band(cell, seen[StateFeature.NeedStillOpen], [0.15f, 0.4f, 0.7f]);
        cell = Band(cell, seen[StateFeature.StockCover], [-0.4f, 0.1f]);
        cell = Band(cell, seen[row, OptionFeature.Waits], [0.5f]);
        cell = Band(cell, seen[row, OptionFeature.IsRuleZone] + seen[row, OptionFeature.IsRuleChoice], [0.5f, 1.5f]);
        cell = Band(cell, seen[row, OptionFeature.RelativeRate], [0.5f, 0.85f]);
        cell = Band(cell, seen[row, OptionFeature.Cutback], [0.25f, 0.75f]);
        cell = Band(cell, seen[row, OptionFeature.Uncertainty], [0.2f]);
        cell = Band(cell, seen[row, OptionFeature.ReportMargin], [0]);
        return Band(cell, seen[row, OptionFeature.Drive], [0.4f]);
    }

    // Most are small: a rehearsal there costs far less, and one choice shows more.
    public override PreparedScenario TrainingDistrict(Scenario own, long seed)
    {
        var random = new SeededRandom(~seed);
        var places = (int)(8 * Math.Pow(10, Math.Pow(random.NextDouble(), 1.5)));
        var district = PracticeDistrict.Generate(places, seed);
        // A policy for the paper rules goes on from this one, and the table serves there as it is.
        var rules = random.NextDouble() < 0.12 ? RuleSet.Paper : own.Rules;
        return new(district with { Rules = rules }, withAssessment: random.NextDouble() < 0.8);
    }

    public override PreparedScenario ValidationDistrict(Scenario own, int index, long seed) =>
        new(PracticeDistrict.Generate(places: 20 + (2 * index), seed) with { Rules = own.Rules });

    private Observation Observe(Decision decision, Func<Decision, double[], int[]> choose)
    {
        var options = decision.Options;
        var rates = new double[options.Length];
        for (var index = 0; index < rates.Length; index++)
            rates[index] = RatePolicy.Rate(decision, options[index]);
        var choices = choose(decision, rates);

        var situation = decision.Situation;
        var work = new Workload(situation);
        var curve = situation.Region.Survival;
        var survival = Math.Max(curve.At(situation.Hour), Math.Max(1e-9, LeastShareLeft * curve.At(0)));
        var ceiling = survival * (work.ServableNeed + work.Claimed + (LeastShareLeft * work.Scales.TotalNeed));

        var rows = new OptionEncoder(decision, work, survival).Rows(choices, rates);
        var state = new float[StateSize];
        new StateEncoder(decision, work, state).Describe(survival, ceiling);
        rows.AsSpan(0, Observation.OptionSize).CopyTo(state.AsSpan((int)StateFeature.Count));

        var advantageUnit = AdvantageShare * Math.Sqrt(ceiling * survival * work.JobPeople);
        return new Observation(state, rows, choices, (float)ceiling, (float)advantageUnit);
    }
}
