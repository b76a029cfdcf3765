namespace EmergencyDashboard.Core.Simulation;

/// <summary>What headquarters believes about one zone.</summary>
internal struct ZoneBelief
{
    /// <summary>Fewer people than this are rounding error.</summary>
    public const double Negligible = 1e-6;
    public const int Nobody = -1;

    private const double ReopeningRise = 1.05;

    // A report is stale once drift has added this much log spread to it.
    private const double StaleSpread = 0.1;

    private double _needWhenClosed;
    private double _driftVariance;
    private bool _isOutdatedBySurge;

    public ZoneBelief(NeedEstimate forecast)
    {
        Estimate = forecast;
        UsefulShare = forecast.UsefulShare;
        IsDueForAssessment = forecast.Mean > 0;
    }

    public NeedEstimate Estimate { readonly get; private set; }
    public double UsefulShare { readonly get; private set; }
    public double Served { readonly get; private set; }
    public int Reports { readonly get; private set; }
    public bool IsDueForAssessment { readonly get; private set; }
    public bool IsClosed { readonly get; private set; }
    public int AssessmentTeam { readonly get; set; } = Nobody;
    public int SupplyTeam { readonly get; set; } = Nobody;

    public readonly double Need => Estimate.Mean;
    public readonly double UnmetNeed => Math.Max(0, Need - Served);
    public readonly bool IsOpen => !IsClosed && UnmetNeed > Negligible;

    public void RecordDelivery(double people, bool closes)
    {
        Served += people;
        IsClosed = closes;
        _needWhenClosed = Need;
    }

    /// <param name="served">The people whom earlier deliveries really reached, which assessors see for themselves.</param>
    public void RecordReport(double need, double reportSigma, double served)
    {
        Served = served;
        Revise(
            _isOutdatedBySurge ? Estimate with { Mean = need, Spread = reportSigma } : Estimate.Merge(need, reportSigma)
        );
        Reports++;
        (IsDueForAssessment, _isOutdatedBySurge, _driftVariance) = (false, false, 0);
    }

    public void RecordAnnouncedSurge(double people)
    {
        Served = Math.Min(Served, Need);
        Revise(Estimate.Plus(people));
        IsDueForAssessment = true;
    }

    /// <summary>People have arrived and nobody has counted them, so the next report stands alone.</summary>
    public void RecordUncountedSurge() => (IsDueForAssessment, _isOutdatedBySurge) = (true, true);

    /// <summary>Returns whether the zone has just become due again.</summary>
    public bool RecordAnHourOfDrift(double driftSigma)
    {
        if (Need == 0)
            return false;
        Revise(Estimate.AfterAnHourOfDrift(driftSigma));
        _driftVariance += driftSigma * driftSigma;
        if (IsDueForAssessment || _driftVariance < (StaleSpread * StaleSpread) - 1e-12)
            return false;
        return IsDueForAssessment = true;
    }

    private void Revise(NeedEstimate estimate)
    {
        Estimate = estimate;
        UsefulShare = estimate.UsefulShare;
        _needWhenClosed = Math.Min(_needWhenClosed, Need);
        if (Need > _needWhenClosed * ReopeningRise)
            IsClosed = false;
    }
}
