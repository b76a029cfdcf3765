using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>Takes the option with the highest Q-value, which is the model's own output.</summary>
internal sealed class LearnedPolicy(IValueModel model, Func<Decision, Observation> observe, double discount) : IPolicy
{
    /// <summary>The Q-value of the best option, in people.</summary>
    public double Value(Decision decision) => model.Values(observe(decision)).Max();

    public int Choose(Decision decision)
    {
        var seen = observe(decision);
        return seen.Choices[model.Values(seen).ArgMax()];
    }

    public Appraisal Appraise(Decision decision)
    {
        var seen = observe(decision);
        var later = discount < 1 ? ", with later ones counting less" : "";
        return new(
            $"Q-value: {decision.Situation.Region.Terms.StillToCome}{later}",
            seen.ByOption(model.Values(seen), decision.Options.Length)
        );
    }

    public double Forecast(Decision decision, int option)
    {
        var seen = observe(decision);
        var values = model.Values(seen);
        var row = Array.IndexOf(seen.Choices, option);
        return row < 0 ? values.Max() : values[row];
    }
}
