namespace EmergencyDashboard.Core.Knowledge;

/// <summary>What headquarters believes about one zone.</summary>
internal struct ZoneBelief
{
    /// <summary>Fewer people than this are rounding error.</summary>
    public const double Negligible = 1e-6;
    public const int Nobody = -1;

    private const double ReopeningRise = 1.05;

    // A report is stale once drift has added this much log spread to it.
    private const double StaleSpread = 0.1;

    private readonly double _smallestOrder;
    private readonly int _mostSupplyTeams;
    private double _needWhenClosed;
    private double _driftVariance;
    private bool _isOutdatedBySurge;

    public ZoneBelief(Region region, int zone)
    {
        var forecast = region.Forecast(zone);
        _smallestOrder = region.SmallestOrder;
        _mostSupplyTeams = region.MostSupplyTeams(zone);
        AreaSlope = region.ZoneAreas[zone] == Region.NoArea ? 0 : 1;
        Estimate = forecast;
        UsefulShare = forecast.UsefulShare;
        IsDueForAssessment = forecast.Mean > 0;
    }

    public NeedEstimate Estimate { readonly get; private set; }
    public double UsefulShare { readonly get; private set; }

    /// <summary>By jobs that have ended. One under way is a claim until it ends.</summary>
    public double Served { readonly get; private set; }
    public int Reports { readonly get; private set; }

    /// <summary>How often a team has counted those who wait.</summary>
    public int Counts { readonly get; private set; }

    /// <summary>How strongly its need follows the error of its area: 1 for a forecast, 0 once it is known.</summary>
    public double AreaSlope { readonly get; set; }
    public bool IsDueForAssessment { readonly get; private set; }
    public bool IsClosed { readonly get; private set; }
    public int AssessmentTeam { readonly get; set; } = Nobody;

    /// <summary>The first of the supply teams that have an order for it.</summary>
    public int SupplyTeam { readonly get; private set; } = Nobody;
    public int SupplyTeams { readonly get; private set; }

    /// <summary>The people whom those orders are for.</summary>
    public double Claimed { readonly get; private set; }

    public readonly double Need => Estimate.Mean;
    public readonly double UnmetNeed => Math.Max(0, Need - Served);
    public readonly double UnclaimedNeed => Math.Max(0, UnmetNeed - Claimed);
    public readonly bool IsOpen => !IsClosed && UnmetNeed > _smallestOrder;
    public readonly bool HasRoom => SupplyTeams < _mostSupplyTeams;
    public readonly bool IsFreeToSupply => HasRoom && !IsClosed && UnclaimedNeed > _smallestOrder;
    public readonly bool IsFreeToAssess => IsDueForAssessment && AssessmentTeam == Nobody;

    public void RecordClaims(int firstTeam, int teams, double people)
    {
        SupplyTeam = firstTeam;
        SupplyTeams = teams;
        Claimed = people;
    }

    public void RecordDelivery(double people, bool closes)
    {
        Served += people;
        IsClosed = closes;
        _needWhenClosed = Need;
    }

    /// <param name="served">
    /// The people whom earlier deliveries really reached, which assessors see for themselves.
    /// </param>
    public void RecordReport(double need, double reportSigma, double served)
    {
        Served = served;
        if (reportSigma == 0)
            AreaSlope = 0;
        Revise(
            _isOutdatedBySurge ? Estimate with { Mean = need, Spread = reportSigma } : Estimate.Merge(need, reportSigma)
        );
        Reports++;
        IsDueForAssessment = false;
        _isOutdatedBySurge = false;
        _driftVariance = 0;
    }

    public void RecordCount(in WaitingCount count)
    {
        Revise(_isOutdatedBySurge ? count.Alone(Estimate) : count.MergeWith(Estimate));
        Counts++;
        _isOutdatedBySurge = false;
        if (count.Sigma > 0)
            return;
        IsDueForAssessment = false;
        AreaSlope = 0;
        _driftVariance = 0;
    }

    /// <param name="shift">Of the mean of the area's error, in logarithms.</param>
    public void RecordAreaNews(double shift, double varianceChange)
    {
        if (AreaSlope == 0)
            return;
        var variance = (Estimate.Spread * Estimate.Spread) + (AreaSlope * AreaSlope * varianceChange);
        Revise(NeedEstimate.FromLogs(Estimate.LogMean + (AreaSlope * shift), Math.Max(0, variance)));
    }

    public void RecordAnnouncedSurge(double people, Rules rules)
    {
        var (need, served) = rules.Reconcile(Need, Served);
        Estimate = Estimate with { Mean = need };
        Served = served;
        AreaSlope *= Need / (Need + people);
        Revise(Estimate.Plus(people));
        IsDueForAssessment = true;
    }

    /// <summary>People have arrived and nobody has counted them, so the next report stands alone.</summary>
    public void RecordUncountedSurge()
    {
        IsDueForAssessment = true;
        _isOutdatedBySurge = true;
        AreaSlope = 0;
    }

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
