using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>What a supply team is to do with goods.</summary>
/// <param name="Cargo">To hand out, or to unload.</param>
internal sealed record GoodsOrder(Load Cargo)
{
    /// <summary>
    /// What to leave the store with, if that is more than the cargo because other places are to follow.
    /// Anything else on board is put back there.
    /// </summary>
    public Load? Carry { get; init; }

    /// <summary>The hub that the cargo is for; null if it is for people.</summary>
    public int? UnloadPoint { get; init; }
}

/// <summary>Stock that is yet to come.</summary>
internal readonly record struct ExpectedStock(double Hour, int Point, int Good, double Kg);
