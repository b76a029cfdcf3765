using EmergencyDashboard.Core.Scenarios;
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
);

/// <param name="Episode">The episode after which its model was taken.</param>
internal sealed record TrainedPolicy(TrainingRequest Request, IValueModel Model, int Episode, double Validation)
{
    public LearnedPolicy Policy => new(Model, Request.Settings);
}
