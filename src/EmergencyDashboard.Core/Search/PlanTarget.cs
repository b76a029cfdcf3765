using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Search;

/// <summary>What a delivery to one zone, or to a portion of a shared zone's need, can be expected to do.</summary>
internal sealed record PlanTarget
{
    private const int Steps = 8;

    // The people really helped by each eighth of a full order; null when no order is wasted.
    private readonly double[]? _helpedBySteps;

    public PlanTarget(Situation situation, int zone, PlanningRules rules)
    {
        var region = situation.Region;
        var belief = situation.Zones[zone];
        var estimate = belief.Estimate;
        Zone = zone;
        NeedPeople = belief.Need;
        UnmetPeople = belief.UnmetNeed;
        Priority = region.Zones[zone].Priority;
        ServiceFactor = situation.ServiceFactor(zone);
        AssessedPeople = region.Zones[zone].NominalNeed;

        // A team that sees wastes nothing and stays while there is need, so the mean is all that matters.
        HelpedPeople = rules.OrdersAreBlind ? estimate.ExpectedUseful(belief.Served) : belief.Served;
        if (estimate.Spread == 0 || NeedPeople == 0 || !rules.OrdersAreBlind)
            return;

        var doubt = estimate.Spread * estimate.Spread;
        Trust = doubt / (doubt + (region.Demand.ReportSigma * region.Demand.ReportSigma));
        _helpedBySteps = new double[Steps + 1];
        for (var step = 1; step <= Steps; step++)
            _helpedBySteps[step] = estimate.ExpectedUseful(belief.Served + (UnmetPeople * step / Steps)) - HelpedPeople;
    }

    public int Zone { get; }
    public double NeedPeople { get; }
    public double UnmetPeople { get; init; }
    public double Priority { get; }
    public double ServiceFactor { get; }
    public double AssessedPeople { get; }

    /// <summary>Those whom earlier deliveries, and earlier portions of the zone, are expected to have reached.</summary>
    public double HelpedPeople { get; init; }

    /// <summary>The share of the doubt that a report would remove.</summary>
    public double Trust { get; }

    /// <summary>How many of the people whom an order is for can be expected to be in need.</summary>
    public double HelpedBy(double people)
    {
        if (_helpedBySteps is null || UnmetPeople <= 0)
            return Math.Min(people, UnmetPeople);
        var at = Math.Min(Steps, people / UnmetPeople * Steps);
        var step = Math.Min((int)at, Steps - 1);
        return double.Lerp(_helpedBySteps[step], _helpedBySteps[step + 1], at - step);
    }

    /// <summary>
    /// The share of the zone's need that is left unmet, to the sixth power.
    /// The root of their sum is close to the largest, but changes with every zone.
    /// </summary>
    public double Shortfall(double moreHelped)
    {
        var share = NeedPeople > 0 ? Math.Max(0, 1 - ((HelpedPeople + moreHelped) / NeedPeople)) : 0;
        var cube = share * share * share;
        return cube * cube;
    }
}
