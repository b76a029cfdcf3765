using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>A team's rough count of the people at a zone who have not been served yet.</summary>
/// <param name="Served">The people served so far, which the teams know exactly.</param>
/// <param name="Sigma">The log spread of the count's error, which has mean 1.</param>
internal readonly record struct WaitingCount(double Served, double Waiting, double Sigma)
{
    private const int Points = 16;

    // Beyond this many spreads, neither the belief nor the count has any weight.
    private const double Reach = 5;

    /// <summary>The belief that the count gives by itself.</summary>
    public NeedEstimate Alone(NeedEstimate earlier)
    {
        var need = Served + Waiting;
        var spreadInPeople = Sigma * Waiting;
        return earlier with
        {
            Mean = need,
            Spread = earlier.IsLognormal && need > 0 ? spreadInPeople / need : spreadInPeople,
        };
    }

    /// <summary>
    /// Bayes' rule, summed over the logarithm of those who wait, since the count is of only a part of the need.
    /// The result has the posterior's mean and variance, in the form of the prior.
    /// </summary>
    public NeedEstimate MergeWith(NeedEstimate prior)
    {
        if (Sigma == 0 || prior.Mean == 0)
            return Alone(prior);
        if (prior.Spread == 0)
            return prior.Mean > Served ? prior : Alone(prior);

        var priorCentre = prior.IsLognormal ? prior.LogMean : prior.Mean;
        var countCentre = Math.Log(Waiting) + (Sigma * Sigma / 2);
        var low = Math.Max(countCentre - (Reach * Sigma), LogWaitingAt(priorCentre - (Reach * prior.Spread), prior));
        var high = Math.Min(countCentre + (Reach * Sigma), LogWaitingAt(priorCentre + (Reach * prior.Spread), prior));
        if (!(low < high))
            return Alone(prior);

        Span<double> waiting = stackalloc double[Points];
        Span<double> weights = stackalloc double[Points];
        for (var point = 0; point < Points; point++)
        {
            var logWaiting = double.Lerp(low, high, (point + 0.5) / Points);
            waiting[point] = Math.Exp(logWaiting);
            var need = Served + waiting[point];
            var priorGap = ((prior.IsLognormal ? Math.Log(need) : need) - priorCentre) / prior.Spread;
            var countGap = (logWaiting - countCentre) / Sigma;
            var changeOfVariable = prior.IsLognormal ? waiting[point] / need : waiting[point];
            weights[point] = changeOfVariable * Math.Exp(-((priorGap * priorGap) + (countGap * countGap)) / 2);
        }

        var (mean, spread) = Moments(waiting, weights);
        var inPeople = new NeedEstimate(NeedDistribution.Normal, Served + mean, spread);
        return prior.IsLognormal ? inPeople.AsLognormal() : inPeople;
    }

    private static (double Mean, double Spread) Moments(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        var total = 0.0;
        var sum = 0.0;
        for (var point = 0; point < values.Length; point++)
        {
            total += weights[point];
            sum += weights[point] * values[point];
        }

        var mean = sum / total;
        var squares = 0.0;
        for (var point = 0; point < values.Length; point++)
            squares += weights[point] * (values[point] - mean) * (values[point] - mean);
        return (mean, Math.Sqrt(squares / total));
    }

    /// <param name="value">A need, or its logarithm if the prior is lognormal.</param>
    private double LogWaitingAt(double value, NeedEstimate prior) =>
        Math.Log(Math.Max(0, (prior.IsLognormal ? Math.Exp(value) : value) - Served));
}

/// <param name="Waiting">As the team counted them.</param>
/// <param name="BelievedWaiting">As headquarters believes, once it has weighed the count against what it knew.</param>
internal readonly record struct CountReport(double Waiting, double BelievedWaiting);
