namespace EmergencyDashboard.Learning.Features.Goods;

internal enum GoodsOption
{
    // Against the rate rule.
    Waits,
    IsRuleChoice,
    RelativeRate,
    RoundTripRate,
    FullLoadRate,
    RelativeWorth,

    // What it does with stock.
    WorthPerKg,
    CoverLead,
    HasNothing,
    LastingShare,
    ScarceShare,

    // What it does with the team.
    Fill,
    Drive,
    WayBack,
    HandingOutShare,
    EndsTomorrow,
    Risk,
    Stays,
    Reloads,
    LoadsAtHub,

    // Other kinds of vehicle.
    OnlyCarrier,
    CarrierLead,
    TrucksReach,
    RoadReaches,

    // Hubs.
    FillsHub,
    HubRate,
    HubStock,

    // The place.
    NeedLeft,
    Uncertainty,
    OthersGoing,
    StockLeft,
    OtherFleetsWait,
    Count,
}
