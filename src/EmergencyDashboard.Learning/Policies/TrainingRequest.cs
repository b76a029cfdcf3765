using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>What to train. The same request always gives the same policy, unless it is killed and resumed.</summary>
internal sealed record TrainingRequest(
    Scenario Scenario,
    bool WithAssessment,
    Method Method,
    TrainingSettings Settings,
    long Seed
)
{
    public FeatureSet Features => FeatureSets.For(Scenario);

    /// <summary>The settings as they apply to its method and scenario.</summary>
    public TrainingSettings MethodSettings =>
        Scenario.HasGoods && Settings.Algorithm == Algorithm.Variant && Method is Method.D3qnPer or Method.Dqn
            ? Settings.For(Method).WithHeadStart()
            : Settings.For(Method);

    public NetworkShape NetworkShape => new(Features, Settings.HiddenUnits, MethodSettings.Dueling);

    /// <summary>Refuses what cannot be trained.</summary>
    public void Check()
    {
        if (Method == Method.TunedRule && Settings.Algorithm == Algorithm.Published)
            throw new BadInputException(
                "training",
                "the tuned rule is not in the paper, so it cannot be trained as published. Use the default settings."
            );
    }

    public IPolicy PolicyOf(IValueModel model) =>
        (Method, Settings.Algorithm) switch
        {
            (Method.TunedRule, _) => new TunedRulePolicy(model, Features),
            (_, Algorithm.Published) => new LearnedPolicy(model, Features.ObserveAll, Settings.Discount),
            (_, Algorithm.Variant) => new LearnedPolicy(model, Features.ObserveShortlist, Settings.Discount),
        };
}
