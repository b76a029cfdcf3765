using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Learning.Features;

/// <summary>
/// All that models and trainers need to know of one kind of scenario. Saved policies depend on the meaning of the
/// features, so a change to that needs a new name.
/// </summary>
internal abstract class FeatureSet
{
    /// <summary>As policy files store it.</summary>
    public abstract string Name { get; }

    /// <summary>The length of <see cref="Observation.State"/>.</summary>
    public abstract int StateSize { get; }

    /// <summary>The state begins with this many gates. Each sets how much an option's features count.</summary>
    public abstract int GateCount { get; }

    /// <summary>The options that are worth a look, in units that follow what is left to do.</summary>
    public abstract Observation ObserveShortlist(Decision decision);

    /// <summary>Every feasible option, and one fixed unit for all values, as in the paper.</summary>
    public abstract Observation ObserveAll(Decision decision);

    /// <summary>Weights that act as the rate rule does: for each gate, a row of an option's size.</summary>
    public abstract float[] RateGates();

    /// <summary>How far tuning nudges this gate's weights, as a share of the usual nudge.</summary>
    public abstract float NudgeScale(int gate);

    /// <summary>A Q-table's cell for the state: below 0.</summary>
    public abstract int StateCell(Observation seen);

    /// <summary>A Q-table's cell for an option: 0 or more.</summary>
    public abstract int OptionCell(Observation seen, int row);

    /// <summary>An invented district to train on beside the training's own scenario.</summary>
    public abstract PreparedScenario TrainingDistrict(Scenario own, long seed);

    /// <param name="index">From 0 up, so that the districts can span a range of sizes.</param>
    public abstract PreparedScenario ValidationDistrict(Scenario own, int index, long seed);

    /// <summary>Adds one feature's band to a cell's number.</summary>
    protected static int Band(int cell, float value, ReadOnlySpan<float> edges)
    {
        cell *= edges.Length + 1;
        foreach (var edge in edges)
            cell += value > edge ? 1 : 0;
        return cell;
    }
}
