using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.Studies.Statistics;

/// <param name="Variation">The standard deviation over the mean.</param>
/// <param name="InterquartileRange">With quartiles as Excel's QUARTILE.INC and R's default give them.</param>
internal sealed record Spread(Summary Summary, double Variation, double InterquartileRange)
{
    public static Spread Of(double[] values)
    {
        var summary = Summary.Of(values);
        return new Spread(
            summary,
            summary.Mean > 0 ? summary.StdDev / summary.Mean : 0,
            values.QuantileCustom(0.75, QuantileDefinition.R7) - values.QuantileCustom(0.25, QuantileDefinition.R7)
        );
    }

    /// <summary>The chi-squared 95% interval, which takes the values to be normal.</summary>
    public (double Low, double High) StdDevInterval(int count)
    {
        return (At(0.975), At(0.025));

        double At(double chance) => Summary.StdDev * Math.Sqrt((count - 1) / ChiSquared.InvCDF(count - 1, chance));
    }
}
