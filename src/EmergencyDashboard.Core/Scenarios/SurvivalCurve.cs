using MathNet.Numerics;

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>What helping one person at an hour is worth: in a rescue, the share who survive (Eq. 4).</summary>
internal sealed record SurvivalCurve(double Alpha = 0.8, double B = -0.0001, double C = 2, double D = 0)
{
    // Over a shorter time, the difference of two areas would be mostly rounding error.
    private const double ShortestSpanHours = 1e-4;

    public double At(double hour) => (Alpha * Math.Exp(B * Power(hour))) + D;

    /// <summary>The mean worth of help that is handed out evenly between two hours.</summary>
    public double MeanBetween(double start, double end) =>
        end - start < ShortestSpanHours
            ? At((start + end) / 2)
            : (Alpha * (AreaUnderDecay(end) - AreaUnderDecay(start)) / (end - start)) + D;

    private double Power(double hour) =>
        C switch
        {
            2 => hour * hour,
            1 => hour,
            _ => Math.Pow(hour, C),
        };

    /// <summary>
    /// The integral of exp(b t^c) from 0, by the series of the incomplete gamma function.
    /// Unlike the library's function, this form stays exact as b goes to 0.
    /// </summary>
    private double AreaUnderDecay(double hour)
    {
        var shape = 1 / C;
        var decay = -B * Power(hour);
        var hasDiedAway = decay > shape + 50 + (10 * Math.Sqrt(shape));
        if (hasDiedAway)
            return Math.Exp(SpecialFunctions.GammaLn(shape + 1) - (shape * Math.Log(-B)));

        var sum = 1.0;
        var term = 1.0;
        for (var n = 1; term > 1e-17 * sum; n++)
        {
            term *= decay / (shape + n);
            sum += term;
        }

        return hour * Math.Exp(-decay) * sum;
    }
}
