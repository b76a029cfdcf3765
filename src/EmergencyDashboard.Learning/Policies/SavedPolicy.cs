using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>A policy file of any format, once read.</summary>
/// <param name="Scenario">What it was trained on.</param>
internal sealed record SavedPolicy(Scenario Scenario, bool WithAssessment, IPolicy Policy, string Text)
{
    /// <summary>Null for format 1, whose features no training uses any more.</summary>
    public TrainedPolicy? Trained { get; init; }
}
