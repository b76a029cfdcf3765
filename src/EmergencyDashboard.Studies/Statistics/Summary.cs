using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.Studies.Statistics;

/// <summary>
/// A sample, with Student's 95% interval for its mean. A single value has no spread, and the interval is that value.
/// </summary>
internal sealed record Summary(double Mean, double StdDev, double Min, double Max, double CiLow, double CiHigh)
{
    /// <summary>Two results that are closer than this are the same.</summary>
    internal const double Tie = 1e-6;

    // These are internal so that they stay out of JSON results.
    internal double Margin => CiHigh - Mean;
    internal bool IsClearlyPositive => CiLow > Tie;
    internal bool IsClearlyNegative => CiHigh < -Tie;
    internal bool MayBePositive => CiHigh > Tie;

    public static Summary Of(IEnumerable<double> values)
    {
        var sample = new RunningStatistics(values);
        var stdDev = 0.0;
        var margin = 0.0;
        if (sample.Count > 1)
        {
            stdDev = sample.StandardDeviation;
            margin = Quantile(sample.Count - 1) * stdDev / Math.Sqrt(sample.Count);
        }

        return new Summary(
            sample.Mean,
            stdDev,
            sample.Minimum,
            sample.Maximum,
            sample.Mean - margin,
            sample.Mean + margin
        );
    }

    // The library's root search loses precision for huge samples, where the two distributions agree anyway.
    private static double Quantile(long freedom) =>
        freedom > 100_000 ? Normal.InvCDF(0, 1, 0.975) : StudentT.InvCDF(0, 1, freedom, 0.975);
}
