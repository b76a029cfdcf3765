using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

internal enum TeamActivity : byte
{
    /// <summary>At a zone and about to get a decision.</summary>
    Free,
    Waiting,
    DrivingToMiddle,
    DrivingFromMiddle,
    DrivingBack,
    Flying,
    Loading,

    /// <summary>A supply team has arrived and is not handing out yet.</summary>
    SettingUp,
    Working,

    /// <summary>A repair crew is at a blockage, in the middle of its link.</summary>
    Clearing,
    Lost,
}

/// <summary>
/// What headquarters knows of a team. When its work will really end is not here: that depends on the world.
/// </summary>
internal struct TeamStatus(Team team, int zone)
{
    public const int NoZone = -1;
    public const int NoPoint = -1;

    public readonly Team Team = team;
    public TeamActivity Activity;

    /// <summary>The zone that it is at, or that it last left.</summary>
    public int Zone = zone;
    public int Target = NoZone;
    public ImmutableArray<int> Route = [];
    public int LinksDriven;

    /// <summary>Its task takes it away from where it was given. A flight has no links to show that.</summary>
    public bool HasTrip;

    /// <summary>Of a repair crew: the link that it is to clear, which ends its route.</summary>
    public int? Blockage;

    /// <summary>Where a truck has still to load.</summary>
    public int LoadPoint = NoPoint;
    public double DispatchHour = double.NegativeInfinity;
    public double PlannedArrivalHour;

    /// <summary>When it entered its link or began its work or loading.</summary>
    public double SinceHour;

    /// <summary>When its job at the zone began, setting up included.</summary>
    public double VisitHour;

    /// <summary>It has set up where it stands, and has not left since.</summary>
    public bool IsSetUp;
    public double OrderShare;
    public People OrderPeople;

    /// <summary>Of its order, as it last reported. No order is cut below that.</summary>
    public People HandedOut;
    public bool IsShortOfStock;

    /// <summary>It is waiting, and is about to be asked again.</summary>
    public bool HasNews;

    /// <summary>While it waits. Only a mission that records its reasons keeps this up to date.</summary>
    public IdleCause IdleCause;

    public ImmutableStack<int> FinishedZones = [];
    public ImmutableStack<int> ClearedLinks = [];

    public readonly bool IsDriving =>
        Activity is TeamActivity.DrivingToMiddle or TeamActivity.DrivingFromMiddle or TeamActivity.DrivingBack;
    public readonly bool IsOnSite => Activity is TeamActivity.SettingUp or TeamActivity.Working;
    public readonly bool IsAtWork =>
        IsDriving || IsOnSite || Activity is TeamActivity.Loading or TeamActivity.Flying or TeamActivity.Clearing;
    public readonly bool IsHandingOut => Activity == TeamActivity.Working && Kind == TeamKind.Supply;
    public readonly TeamKind Kind => Team.Kind;
    public readonly int Link => Route[LinksDriven];
    public readonly ReadOnlySpan<int> RemainingRoute => Route.AsSpan()[LinksDriven..];

    /// <summary>The time that it needs at a zone before its work begins.</summary>
    public readonly double SetUpHours(bool staysHere) =>
        Kind switch
        {
            TeamKind.Supply => staysHere && IsSetUp ? 0 : Team.HoursPerZone,
            TeamKind.Assessment or TeamKind.Repair => 0,
        };

    /// <summary>From the start of its link to the other end, or to the middle and back.</summary>
    public readonly double HoursOnLink(Region region, bool turnsBack = false)
    {
        ref readonly var link = ref (Team.Travel == Travel.Foot ? region.FootNetwork : region.Network)[Link];
        return (turnsBack ? (link.Hours + link.HoursBack) / 2 : link.HoursFrom(Zone)) / Team.SpeedFactor;
    }

    /// <summary>The zone where it is to load, or else its target.</summary>
    public readonly int NextStop(Region region) => LoadPoint == NoPoint ? Target : region.PointZones[LoadPoint];

    public readonly double FlightHours(Region region) => region.FlightKm(Zone, NextStop(region)) / Team.Pace;

    /// <summary>How far it is along its link or flight, from 0 at the zone that it left to 1 at the other.</summary>
    public readonly double ShareOfLinkAt(Region region, double hour)
    {
        if (Activity == TeamActivity.Clearing)
            return 0.5;
        if (Activity == TeamActivity.Flying)
            return Math.Clamp((hour - SinceHour) / Math.Max(FlightHours(region), 1e-9), 0, 1);
        var hoursOut = HoursOnLink(region);
        if (Activity != TeamActivity.DrivingBack)
            return Math.Clamp((hour - SinceHour) / hoursOut, 0, 1);
        var roundTripHours = HoursOnLink(region, turnsBack: true);
        return Math.Clamp((SinceHour + roundTripHours - hour) / ((2 * roundTripHours) - hoursOut), 0, 1);
    }
}
