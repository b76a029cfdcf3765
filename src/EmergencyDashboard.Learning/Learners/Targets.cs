using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>What a transition's Q-value should be, in people.</summary>
internal static class Targets
{
    /// <summary>Eq. 21: the online network picks the next option, and the target network values it.</summary>
    public static float Decoupled(Transition step, IValueModel online, IValueModel target) =>
        step.Next is null
            ? step.Reward
            : step.Reward + (step.Discount * target.Values(step.Next)[online.Values(step.Next).ArgMax()]);

    public static float Plain(Transition step, IValueModel target) =>
        step.Next is null ? step.Reward : step.Reward + (step.Discount * target.Values(step.Next).Max());

    /// <summary>A batch's, each in its own unit of value, as a network gives them.</summary>
    public static float[] Of(Transition[] steps, IValueModel online, IValueModel target, TrainingSettings settings) =>
        Array.ConvertAll(steps, step =>
            (settings.DoubleTargets ? Decoupled(step, online, target) : Plain(step, target)) / step.Seen.ValueUnit
        );

    /// <summary>In people, from errors in each transition's unit of value.</summary>
    public static double MeanSquaredError(Transition[] steps, float[] errors) =>
        steps.Zip(errors, (step, error) => Math.Pow(error * step.Seen.ValueUnit, 2)).Average();
}
