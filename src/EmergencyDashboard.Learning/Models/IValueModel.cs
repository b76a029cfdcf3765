using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Models;

/// <summary>
/// Values for the options of a decision: Q-values in people, or a tuned rule's scores. It needs no native library.
/// </summary>
internal interface IValueModel
{
    float[] Values(Observation observation);

    IValueModel Copy();
}

internal static class Greedy
{
    /// <summary>The first of the largest.</summary>
    public static int ArgMax(this float[] values)
    {
        var best = 0;
        for (var index = 1; index < values.Length; index++)
        {
            if (values[index] > values[best])
                best = index;
        }

        return best;
    }
}
