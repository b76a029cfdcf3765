using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Models;

namespace EmergencyDashboard.Learning.FormatOne;

/// <summary>A policy that was saved in format 1. It takes the option that its model values most.</summary>
/// <param name="isShaped">
/// The model's values are gains over the rate rule, so the rule's own count is added before anyone sees them.
/// </param>
internal sealed class FormatOnePolicy(Func<FormatOneObservation, float[]> model, bool isShaped) : IPolicy
{
    private const int BaselineWorlds = 16;

    private string Measure => isShaped ? "A rehearsal of the rule, plus the learned gain" : "Q-value";

    public int Choose(Decision decision)
    {
        // Its features say nothing of what a repair gains.
        if (decision.Team.Kind == TeamKind.Repair)
            return RatePolicy.Best(decision);
        var seen = FormatOneEncoder.Observe(decision);
        return seen.Choices[model(seen).ArgMax()];
    }

    public Appraisal Appraise(Decision decision) =>
        decision.Team.Kind == TeamKind.Repair
            ? new RatePolicy().Appraise(decision)
            : new($"{Measure}: {decision.Situation.Region.Terms.StillToCome}", Values(decision));

    public double Forecast(Decision decision, int option) =>
        decision.Team.Kind == TeamKind.Repair
            ? RescueEstimate.StillToRescue(decision.Situation)
            : Values(decision)[option] ?? 0;

    /// <summary>In people, by option.</summary>
    private double?[] Values(Decision decision)
    {
        var seen = FormatOneEncoder.Observe(decision);
        var baseline = isShaped ? Rollouts.RuleValue(decision, BaselineWorlds) : 0;
        var scales = FormatOneScales.Of(decision.Situation.Region);
        var unit = isShaped ? scales.ZoneNeed / 5 : scales.TotalNeed / 4;
        var people = new double?[decision.Options.Length];
        foreach (var (choice, value) in seen.Choices.Zip(model(seen)))
            people[choice] = baseline + (unit * value);
        return people;
    }
}
