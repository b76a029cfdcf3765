namespace EmergencyDashboard.Learning.Features;

internal enum OptionFeature
{
    // Against the rate rule.
    Waits,
    IsRuleChoice,
    IsRuleZone,
    RelativeRate,
    Surplus,

    // The job itself.
    Cutback,
    CutbackUnderDoubt,
    Order,
    Need,
    NeedLeft,
    Drive,
    Detour,
    Risk,
    Duration,
    SurvivalLoss,
    Stays,
    Reloads,
    LoadLeft,
    Uncertainty,
    SharedUncertainty,

    // Other teams.
    PartnerIsThere,
    ReportMargin,
    RivalLead,
    RivalsNearby,

    // What follows the job.
    Isolation,
    NextRate,
    NeedNearby,
    Remoteness,
    DepotDistance,
    ReturnTrip,

    // Blockages.
    CutOff,
    FurtherClearing,
    Count,
}
