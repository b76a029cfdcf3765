using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

internal enum TeamActivity : byte
{
    /// <summary>At a zone and about to get a decision.</summary>
    Free,
    Waiting,
    DrivingToMiddle,
    DrivingFromMiddle,
    DrivingBack,
    Working,
    Lost,
}

/// <summary>What headquarters knows of a team. When its work will really end is not here: that depends on the world.</summary>
internal struct TeamStatus(Team team, int zone)
{
    public const int NoZone = -1;

    public readonly Team Team = team;
    public TeamActivity Activity;

    /// <summary>The zone that it is at, or that it last left.</summary>
    public int Zone = zone;
    public int Target = NoZone;
    public ImmutableArray<int> Route = [];
    public int LinksDriven;
    public double DispatchHour;
    public double PlannedArrivalHour;

    /// <summary>When it entered its link or began its work.</summary>
    public double SinceHour;
    public double OrderShare;
    public double OrderPeople;
    public bool IsShortOfStock;

    /// <summary>It is waiting, and is about to be asked again.</summary>
    public bool HasNews;
    public ImmutableStack<int> FinishedZones = [];

    public readonly bool IsDriving => Activity is TeamActivity.DrivingToMiddle or TeamActivity.DrivingFromMiddle or TeamActivity.DrivingBack;
    public readonly bool IsAtWork => IsDriving || Activity == TeamActivity.Working;
    public readonly bool Supplies => Team.Kind == TeamKind.Supply;
    public readonly int Link => Route[LinksDriven];
    public readonly ReadOnlySpan<int> RemainingRoute => Route.AsSpan()[LinksDriven..];
}
