using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Learning.Models;

namespace EmergencyDashboard.Learning.Policies;

/// <param name="Episode">The episode after which its model was taken.</param>
internal sealed record TrainedPolicy(TrainingRequest Request, IValueModel Model, int Episode, double Validation)
{
    public IPolicy Policy => Request.PolicyOf(Model);

    /// <summary>Of the best option, in people. A tuned rule has none.</summary>
    public double? QValue(Decision decision) => (Policy as LearnedPolicy)?.Value(decision);
}
