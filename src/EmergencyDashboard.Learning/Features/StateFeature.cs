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
