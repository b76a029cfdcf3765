using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;

namespace EmergencyDashboard.Learning.Learners;

internal interface ILearner : IDisposable
{
    /// <summary>The values as they stand; they change with each update.</summary>
    IValueModel Model { get; }

    /// <summary>Returns the mean squared error of the update that this led to, if any.</summary>
    /// <param name="progress">The share of episodes that are done.</param>
    double? Learn(Transition transition, double progress);
}

internal static class Targets
{
    public static float Plain(Transition step, IValueModel target) =>
        step.Next is null ? step.Reward : step.Reward + (step.Discount * target.Values(step.Next).Max());

    /// <summary>Eq. 21: the online network picks the next option, and the target network values it.</summary>
    public static float Doubled(Transition step, IValueModel online, IValueModel target) =>
        step.Next is null
            ? step.Reward
            : step.Reward + (step.Discount * target.Values(step.Next)[online.Values(step.Next).ArgMax()]);
}
