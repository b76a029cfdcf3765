namespace EmergencyDashboard.Learning.Features;

internal static class Squash
{
    /// <summary>Nearly linear up to 1, and never above 3, so that an outlier cannot swamp the network.</summary>
    public static double Of(double value) =>
        double.IsInfinity(value) ? 3 * Math.Sign(value) : 3 * value / (3 + Math.Abs(value));
}
