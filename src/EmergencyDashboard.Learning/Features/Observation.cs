namespace EmergencyDashboard.Learning.Features;

/// <summary>
/// Every value is a share, or is measured against the scenario's own sizes, so that one network fits any scenario.
/// </summary>
internal enum StateFeature
{
    // Gates: they set how much each of an option's features counts. From Flies on, they are 0 but for a supply team.
    Supplies,
    Assesses,
    Repairs,
    Flies,
    Walks,
    IsBlind,
    StockGate,
    WorkGate,
    TravelGate,
    UrgencyGate,
    LoadGate,
    DepotGate,

    TeamsSee,
    LeavesTheRoad,
    Survival,
    SurvivalLossAhead,
    EstimatedShare,
    NeedStillOpen,
    StockCover,
    DepotCover,
    JobsLeft,
    JobsLeftPerTeam,
    OpenZonesAreFew,
    WorkAgainstTimeLeft,
    TravelShare,
    RoadRisk,
    Uncertainty,
    AssessorsPerSupplier,
    DueZonesPerTeam,
    OwnLoad,
    OwnCapacity,
    SharedUncertainty,
    OffRoadSuppliers,
    CrewsPerSupplier,
    RoadlessNeed,
    Haul,
    HaulRisk,
    Count,
}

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

/// <summary>
/// A decision as numbers. It lists feasible options only, which is the mask of Eq. 18 for acting and for targets alike.
/// </summary>
/// <param name="State">The <see cref="StateFeature"/> values, then the first row, to measure the others
/// against.</param>
/// <param name="Options">A row of <see cref="OptionFeature"/> values for each option; the rate rule's is first.</param>
/// <param name="Choices">For each row, its index among the decision's options.</param>
/// <param name="ValueUnit">The people that a state value of 1 stands for.</param>
/// <param name="AdvantageUnit">The people that an advantage of 1 stands for.</param>
internal sealed record Observation(float[] State, float[] Options, int[] Choices, float ValueUnit, float AdvantageUnit)
{
    public const int GateCount = (int)StateFeature.TeamsSee;
    public const int StateSize = (int)StateFeature.Count + OptionSize;
    public const int OptionSize = (int)OptionFeature.Count;

    public int Count => Choices.Length;

    public float this[StateFeature feature] => State[(int)feature];

    public float this[int row, OptionFeature feature] => Options[(row * OptionSize) + (int)feature];
}
