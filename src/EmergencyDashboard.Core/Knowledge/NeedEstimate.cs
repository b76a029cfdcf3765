using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Scenarios;
using MathNet.Numerics;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>A belief about a zone's need.</summary>
/// <param name="Spread">People for normal need, a log spread for lognormal need.</param>
internal readonly record struct NeedEstimate(NeedDistribution Distribution, double Mean, double Spread)
{
    public bool IsLognormal => Distribution == NeedDistribution.Lognormal;

    /// <summary>Of lognormal need: the mean of its logarithm.</summary>
    public double LogMean => Math.Log(Mean) - (Spread * Spread / 2);

    /// <summary>The share of an order for <see cref="Mean"/> people that is expected to find someone in need.</summary>
    public double UsefulShare
    {
        get
        {
            if (Spread == 0 || Mean == 0)
                return 1;
            return IsLognormal
                ? SpecialFunctions.Erfc(Spread / (2 * Constants.Sqrt2))
                : Math.Max(0.5, 1 - (Spread / (Mean * Constants.Sqrt2Pi)));
        }
    }

    public double Variance => IsLognormal ? Mean * Mean * (Math.Exp(Spread * Spread) - 1) : Spread * Spread;

    public static NeedEstimate FromLogs(double logMean, double logVariance) =>
        new(NeedDistribution.Lognormal, Math.Exp(logMean + (logVariance / 2)), Math.Sqrt(logVariance));

    /// <summary>The lognormal belief with the same mean and variance.</summary>
    public NeedEstimate AsLognormal() =>
        IsLognormal ? this : new(NeedDistribution.Lognormal, Mean, Math.Sqrt(Math.Log(1 + Math.Pow(Spread / Mean, 2))));

    public double Draw(KeyedRandom random, DrawPurpose purpose, ulong key, ulong occasion = 0)
    {
        if (Spread == 0)
            return Mean;
        return IsLognormal
            ? Mean * random.Factor(Spread, purpose, key, occasion)
            : Math.Max(0, Mean + (Spread * random.Normal(purpose, key, occasion)));
    }

    /// <summary>How many of so many people supplied are expected to be in need.</summary>
    public double ExpectedUseful(double people)
    {
        if (Spread == 0 || Mean == 0 || people <= 0)
            return Math.Min(people, Mean);
        if (!IsLognormal)
            return Shortfall(0, Mean, Spread) - Shortfall(people, Mean, Spread);
        var edge = (Math.Log(people / Mean) / Spread) + (Spread / 2);
        return (Mean * Below(edge - Spread)) + (people * Below(-edge));

        static double Below(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

        static double Shortfall(double supplied, double mean, double spread) =>
            ((mean - supplied) * Below((mean - supplied) / spread))
            + (spread * Math.Exp(-Math.Pow((mean - supplied) / spread, 2) / 2) / Constants.Sqrt2Pi);
    }

    /// <summary>Bayes' rule. An exact report replaces the belief.</summary>
    public NeedEstimate Merge(double report, double reportSigma)
    {
        if (reportSigma == 0 || (IsLognormal && (report == 0 || Mean == 0)))
            return this with { Mean = report, Spread = reportSigma };
        var prior = Spread * Spread;
        var noise = reportSigma * reportSigma;
        var trust = prior / (prior + noise);
        var variance = prior * (1 - trust);
        var mean = IsLognormal
            ? Math.Exp(
                ((1 - trust) * (Math.Log(Mean) - (prior / 2)))
                    + (trust * (Math.Log(report) + (noise / 2)))
                    + (variance / 2)
            )
            : Mean + (trust * (report - Mean));
        return this with { Mean = mean, Spread = Math.Sqrt(variance) };
    }

    /// <summary>Adds a known number of people, which leaves the variance in people as it was.</summary>
    public NeedEstimate Plus(double people)
    {
        var mean = Mean + people;
        var spread = IsLognormal
            ? Math.Sqrt(Math.Log(1 + ((Math.Exp(Spread * Spread) - 1) * Math.Pow(Mean / mean, 2))))
            : Spread;
        return this with { Mean = mean, Spread = spread };
    }

    public NeedEstimate AfterAnHourOfDrift(double driftSigma) =>
        this with
        {
            Spread = double.Hypot(
                Spread,
                IsLognormal ? driftSigma : Mean * Math.Sqrt(Math.Exp(driftSigma * driftSigma) - 1)
            ),
        };
}
