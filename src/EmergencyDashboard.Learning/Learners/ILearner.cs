using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;

namespace EmergencyDashboard.Learning.Learners;

internal interface ILearner : IDisposable
{
    /// <summary>The values as they stand; they change with each update.</summary>
    IValueModel Model { get; }

    void Remember(Transition transition);

    /// <summary>Returns the mean squared error of the Q-values that it learned from, if any, in people.</summary>
    /// <param name="progress">The share of episodes that are done.</param>
    double? Update(double progress);
}

internal static class Targets
{
    public static float Plain(Transition step, IValueModel target) =>
        step.Next is null ? step.Reward : step.Reward + (step.Discount * target.Values(step.Next).Max());
}
