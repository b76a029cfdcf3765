namespace EmergencyDashboard.Learning.Replay;

/// <summary>Prioritized replay, with the equation numbers of Huang and Hou (2026).</summary>
internal static class Priorities
{
    private const double Least = 0.01;

    /// <summary>Eq. 23's priority, raised to the power that makes it a share of the draws in Eq. 24.</summary>
    public static double Share(double squaredError, double exponent) =>
        Math.Pow(Math.Sqrt(squaredError) + Least, exponent);

    /// <summary>Eq. 25, scaled so that the batch's largest is 1.</summary>
    public static float[] ImportanceWeights(Sample[] samples, double exponent)
    {
        var rarest = samples.Min(sample => sample.Probability);
        return [.. samples.Select(sample => (float)Math.Pow(rarest / sample.Probability, exponent))];
    }
}
