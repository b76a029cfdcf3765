namespace EmergencyDashboard.Core.Knowledge;

/// <summary>Why a team waits, as far as headquarters knows.</summary>
internal enum IdleCause
{
    HeldBack,
    NoNeedLeft,
    OthersHaveTheRest,
    NoFreeStock,
    StockOutOfReach,
    NoRoute,
    NothingToAssess,
    NoBlockageKnown,
    NoBlockageInReach,
    NoRepairHelps,
    RationsLast,
    Grounded,
    FlyingDayIsOver,
}
