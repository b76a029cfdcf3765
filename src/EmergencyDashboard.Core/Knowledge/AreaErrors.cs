namespace EmergencyDashboard.Core.Knowledge;

/// <summary>
/// What is still unknown of the error that each area's zones share. The logarithm of a zone's need is its own part
/// plus <see cref="ZoneBelief.AreaSlope"/> times that error, all normal, so Bayes' rule is a Kalman update.
/// </summary>
internal sealed class AreaErrors
{
    private readonly Region _region;
    private readonly double[] _variances;

    public AreaErrors(Region region)
    {
        _region = region;
        _variances = region.Areas.IsEmpty ? [] : new double[region.Areas.Length];
        Array.Fill(_variances, region.Demand.AreaSigma * region.Demand.AreaSigma);
    }

    public AreaErrors(AreaErrors other)
    {
        _region = other._region;
        _variances = [.. other._variances];
    }

    /// <summary>The part of a zone's log spread that it shares with its area.</summary>
    public double SharedSpread(int zone, in ZoneBelief belief) =>
        belief.AreaSlope == 0 ? 0 : belief.AreaSlope * Math.Sqrt(_variances[_region.ZoneAreas[zone]]);

    /// <summary>Carries news of one zone to the others of its area, and returns whether there was any.</summary>
    /// <param name="before">The belief about the zone before the news.</param>
    public bool Propagate(Span<ZoneBelief> zones, int zone, in ZoneBelief before)
    {
        var prior = before.Estimate;
        var posterior = zones[zone].Estimate;
        if (before.AreaSlope == 0 || prior.Spread == 0 || posterior.Mean == 0 || posterior == prior)
            return false;

        var area = _region.ZoneAreas[zone];
        var priorVariance = prior.Spread * prior.Spread;
        var posteriorVariance = posterior.Spread * posterior.Spread;
        var gain = before.AreaSlope * _variances[area] / priorVariance;
        var shift = gain * (posterior.LogMean - prior.LogMean);
        var varianceChange = gain * gain * (posteriorVariance - priorVariance);
        _variances[area] = Math.Max(0, _variances[area] + varianceChange);
        zones[zone].AreaSlope = _variances[area] > 0 ? gain * posteriorVariance / _variances[area] : 0;

        for (var other = 0; other < zones.Length; other++)
        {
            if (other != zone && _region.ZoneAreas[other] == area)
                zones[other].RecordAreaNews(shift, varianceChange);
        }

        return true;
    }
}
