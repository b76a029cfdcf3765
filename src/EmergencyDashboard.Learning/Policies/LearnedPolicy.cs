using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>Takes the option with the highest Q-value.</summary>
/// <param name="isShaped">
/// The model's values are gains over the rate rule, so the rule's own count is added before anyone sees them.
/// </param>
internal sealed class LearnedPolicy(IValueModel model, bool isShaped) : IPolicy
{
    private const int BaselineWorlds = 16;

    /// <summary>The people that a value of 1 stands for. Gains over a rule are far smaller than whole counts.</summary>
    public static double Unit(Region region, bool isShaped) =>
        isShaped ? FeatureScales.Of(region).ZoneNeed / 5 : FeatureScales.Of(region).TotalNeed / 4;

    public int Choose(Decision decision)
    {
        // Its features say nothing of what a repair gains.
        if (decision.Team.Kind == TeamKind.Repair)
            return RatePolicy.Best(decision);
        var seen = FeatureEncoder.Observe(decision);
        return seen.Choices[model.Values(seen).ArgMax()];
    }

    public Appraisal Appraise(Decision decision) =>
        decision.Team.Kind == TeamKind.Repair
            ? new RatePolicy().Appraise(decision)
            : new($"Q-value: {decision.Situation.Region.Terms.StillToCome}", QValues(decision, BaselineWorlds));

    public double Forecast(Decision decision, int option) =>
        decision.Team.Kind == TeamKind.Repair
            ? RescueEstimate.StillToRescue(decision.Situation)
            : QValues(decision, BaselineWorlds)[option] ?? 0;

    /// <summary>In people, by option.</summary>
    public double?[] QValues(Decision decision, int baselineWorlds)
    {
        var seen = FeatureEncoder.Observe(decision);
        var baseline = isShaped ? Rollouts.RuleValue(decision, baselineWorlds) : 0;
        var unit = Unit(decision.Situation.Region, isShaped);
        var people = new double?[decision.Options.Length];
        foreach (var (choice, value) in seen.Choices.Zip(model.Values(seen)))
            people[choice] = baseline + (unit * value);
        return people;
    }
}
