using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>Takes the option with the highest Q-value, which is the model's own output.</summary>
internal sealed class LearnedPolicy(IValueModel model, TrainingSettings settings) : IPolicy
{
    public Observation Observe(Decision decision) => FeatureEncoder.Observe(decision, settings.IsAsPublished);

    /// <summary>The Q-value of the best option, in people.</summary>
    public double Value(Decision decision) => model.Values(Observe(decision)).Max();

    public int Choose(Decision decision)
    {
        var seen = Observe(decision);
        return seen.Choices[model.Values(seen).ArgMax()];
    }

    public Appraisal Appraise(Decision decision)
    {
        var seen = Observe(decision);
        var people = new double?[decision.Options.Length];
        foreach (var (choice, value) in seen.Choices.Zip(model.Values(seen)))
        {
            if (choice != Decision.NoOption)
                people[choice] = value;
        }

        var discount = settings.Discount < 1 ? ", with later ones counting less" : "";
        return new($"Q-value: {decision.Situation.Region.Terms.StillToCome}{discount}", people);
    }

    public double Forecast(Decision decision, int option)
    {
        var seen = Observe(decision);
        var values = model.Values(seen);
        var row = Array.IndexOf(seen.Choices, option);
        return row < 0 ? values.Max() : values[row];
    }
}
