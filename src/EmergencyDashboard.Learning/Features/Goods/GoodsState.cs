namespace EmergencyDashboard.Learning.Features.Goods;

/// <summary>Each is a share or a ratio, so that one policy fits a district of any size.</summary>
internal enum GoodsState
{
    // Gates: they set how much each of an option's features counts. They are 0 but for a supply team.
    Supplies,
    Flies,
    Walks,
    IsLight,
    StockGate,
    FleetGate,
    TimeGate,
    StoreGate,

    // Shares of all that could still be added to the score.
    StockWorth,
    FleetWorth,
    LesserWorth,
    OrderedWorth,
    UnreachableWorth,

    TimeLeft,
    CoverSoFar,
    Fairness,
    Uncertainty,
    AirShare,
    FootShare,
    LightShare,
    RoadRisk,
    Count,
}
