using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Search;

/// <summary>What a delivery to one zone, or to a portion of a shared zone's need, can be expected to do.</summary>
internal sealed class PlanTarget
{
    private const int Steps = 8;

    // The people really helped by each eighth of a full order; null when the need is certain.
    private readonly double[]? _useful;

    public PlanTarget(Situation situation, int zone)
    {
        var region = situation.Region;
        var belief = situation.Zones[zone];
        var estimate = belief.Estimate;
        Need = belief.Need;
        Unmet = belief.UnmetNeed;
        Priority = region.Zones[zone].Priority;
        ServiceFactor = situation.ServiceFactor(zone);
        Zone = zone;
        AssessedPeople = region.Zones[zone].NominalNeed;

        // A team that sees wastes nothing and stays while there is need, so the mean is all that matters.
        Helped = region.Rules.SharesZones ? belief.Served : estimate.ExpectedUseful(belief.Served);
        if (estimate.Spread == 0 || Need == 0 || region.Rules.SharesZones)
            return;

        Variance = estimate.Variance;
        Trust =
            estimate.Spread
            * estimate.Spread
            / ((estimate.Spread * estimate.Spread) + (region.Demand.ReportSigma * region.Demand.ReportSigma));
        _useful = new double[Steps + 2];
        for (var step = 1; step <= Steps; step++)
            _useful[step] = Unmet > 0 ? estimate.ExpectedUseful(belief.Served + (Unmet * step / Steps)) - Helped : 0;
        _useful[^1] = _useful[^2];
    }

    /// <param name="ahead">The people of the same zone who are in earlier portions.</param>
    public PlanTarget(PlanTarget whole, double ahead, double people)
    {
        Zone = whole.Zone;
        Need = whole.Need;
        Unmet = people;
        Priority = whole.Priority;
        ServiceFactor = whole.ServiceFactor;
        Helped = whole.Helped + ahead;
    }

    public int Zone { get; }
    public double Need { get; }
    public double Unmet { get; }
    public double Priority { get; }
    public double ServiceFactor { get; }
    public double AssessedPeople { get; }

    /// <summary>The people whom earlier deliveries are expected to have reached.</summary>
    public double Helped { get; }

    public double Variance { get; }

    /// <summary>The share of the doubt that a report would remove.</summary>
    public double Trust { get; }

    public double Useful(double people)
    {
        if (_useful is null || Unmet <= 0)
            return Math.Min(people, Unmet);
        var at = Math.Min(Steps, people / Unmet * Steps);
        return double.Lerp(_useful[(int)at], _useful[(int)at + 1], at - (int)at);
    }
}
