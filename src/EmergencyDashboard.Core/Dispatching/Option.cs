using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>One thing that a free team may do.</summary>
/// <param name="DriveHours">Until it arrives, loading included.</param>
/// <param name="Risk">The chance of meeting a blockage on the way.</param>
/// <param name="Share">The order as a share of the believed unmet need; 0 for an assessment.</param>
/// <param name="People">The order after any cut for lack of stock; 0 for an assessment.</param>
/// <param name="LoadPoint">The supply point that a truck loads at on the way.</param>
/// <param name="ExpectedHours">Until the work ends, with an allowance for blockages.</param>
internal readonly record struct Option(
    int Zone,
    RouteKind Route,
    double DriveHours,
    double Risk,
    double Share,
    People People,
    double ExpectedHours,
    int LoadPoint = TeamStatus.NoPoint
)
{
    public static Option Wait => new() { Zone = TeamStatus.NoZone, LoadPoint = TeamStatus.NoPoint };

    /// <summary>The part of <see cref="ExpectedHours"/> that is spent handing out.</summary>
    public double HandingOutHours { get; init; }

    /// <summary>For a repair crew: the link to clear, which it enters from <see cref="Zone"/>.</summary>
    public int? Blockage { get; init; }

    public bool Loads => LoadPoint != TeamStatus.NoPoint;
    public bool IsWait => Zone == TeamStatus.NoZone;
}
