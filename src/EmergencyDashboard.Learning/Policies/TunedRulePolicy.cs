using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>Takes the option with the highest tuned score.</summary>
internal sealed class TunedRulePolicy(IValueModel model, FeatureSet features) : IPolicy
{
    public int Choose(Decision decision)
    {
        var seen = features.ObserveShortlist(decision);
        return seen.Choices[model.Values(seen).ArgMax()];
    }

    public Appraisal Appraise(Decision decision)
    {
        var seen = features.ObserveShortlist(decision);
        return new(
            "Points, not people: about 100 for the most per hour, plus tuned bonuses and penalties",
            seen.ByOption(Array.ConvertAll(model.Values(seen), score => 100 * score), decision.Options.Length)
        );
    }
}
