using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Reports;

/// <summary>What a free team is to do. A policy's options are one way to make one; anyone can write another.</summary>
/// <param name="Route">The links from where the team stands, by way of its loading. A flight has none.</param>
/// <param name="TravelTime">Until it arrives, loading included.</param>
internal readonly record struct Order(int Team, int Zone, ImmutableArray<int> Route, Hours TravelTime) : IReport
{
    /// <summary>For a supply team: how many to supply.</summary>
    public People People { get; init; }

    /// <summary>The share of the zone's unmet need that the order keeps to when that need changes.</summary>
    public double Share { get; init; } = 1;

    /// <summary>For a truck: the supply point to fill up at on the way.</summary>
    public int LoadPoint { get; init; } = TeamStatus.NoPoint;

    /// <summary>For a repair crew: the link to clear, which ends its route.</summary>
    public int? Blockage { get; init; }
    public Rationale? Rationale { get; init; }
}

/// <summary>A free team is to wait for news.</summary>
/// <param name="ByChoice">There was work that it could have been given.</param>
/// <param name="Cause">Null if nobody will read it.</param>
internal readonly record struct StandBy(int Team, bool ByChoice, IdleCause? Cause, Rationale? Rationale) : IReport;

/// <summary>News is about to come, so a free team gets no answer and is to ask again.</summary>
internal readonly record struct AskAgain(int Team) : IReport;
