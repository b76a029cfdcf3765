using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>What to train. The same request always gives the same policy.</summary>
internal sealed record TrainingRequest(
    Scenario Scenario,
    bool WithAssessment,
    Method Method,
    TrainingSettings Settings,
    long Seed
);

/// <summary>A training after some episodes. All but the exploration rate are in people.</summary>
/// <param name="Loss">The root of the mean squared error of the updates since the last point.</param>
/// <param name="Validation">The mean rescued on the validation worlds, at the episodes where they were run.</param>
internal sealed record TrainingPoint(
    int Episode,
    double FirstQValue,
    double? Loss,
    double Exploration,
    double? Validation
);

/// <param name="Episode">The episode after which this checkpoint was taken.</param>
internal sealed record TrainedPolicy(TrainingRequest Request, IValueModel Model, int Episode, double Validation)
{
    public LearnedPolicy Policy => new(Model, Request.Settings.ShapingWorlds > 0);
}
