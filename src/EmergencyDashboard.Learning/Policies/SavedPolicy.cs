using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>A policy file of any format, once read.</summary>
/// <param name="Scenario">What it was trained on.</param>
internal sealed record SavedPolicy(Scenario Scenario, bool WithAssessment, IPolicy Policy, string Text)
{
    /// <summary>Null for format 1, whose features no training uses any more.</summary>
    public TrainedPolicy? Trained { get; init; }

    /// <summary>Null if it can direct that scenario, or else why not.</summary>
    public string? Misfit(Scenario other) =>
        (Scenario.HasGoods, other.HasGoods) switch
        {
            (false, true) => "this policy was trained without goods, so it cannot direct a scenario with goods.",
            (true, false) => "this policy was trained with goods, so it cannot direct a scenario without them.",
            _ => null,
        };
}
