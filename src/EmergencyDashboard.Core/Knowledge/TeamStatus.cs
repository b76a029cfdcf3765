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
    Unloading,

    /// <summary>A team has arrived and is not at its work yet, or has broken it off until its next shift.</summary>
    SettingUp,
    Working,

    /// <summary>A repair crew is at a blockage, in the middle of its link.</summary>
    Clearing,
    Lost,
}

/// <summary>
/// What headquarters knows of a team. When its work will really end is not here: that depends on the world.
/// </summary>
internal struct TeamStatus(Team team, int zone, Timetable? timetable = null)
{
    public const int NoZone = -1;
    public const int NoPoint = -1;

    public readonly Team Team = team;

    /// <summary>Null if it is always at work.</summary>
    public readonly Timetable? Timetable = timetable;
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
    public GoodsOrder? Goods;

    /// <summary>An aircraft is on its way to where it may end its day.</summary>
    public bool IsFlyingHome;

    /// <summary>Up to <see cref="SinceHour"/>.</summary>
    public DayTravel Travelled;

    /// <summary>The part of its link that lay behind it at <see cref="SinceHour"/>.</summary>
    public double HoursBehind;

    /// <summary>While it waits: when to ask again even without news.</summary>
    public double WakeHour = double.PositiveInfinity;

    /// <summary>It is waiting, and is about to be asked again.</summary>
    public bool HasNews;

    /// <summary>While it waits. Only a mission that records its reasons keeps this up to date.</summary>
    public IdleCause IdleCause;

    public ImmutableStack<int> FinishedZones = [];
    public ImmutableStack<int> ClearedLinks = [];
    public ImmutableStack<int> FilledHubs = [];

    public readonly bool IsDriving =>
        Activity is TeamActivity.DrivingToMiddle or TeamActivity.DrivingFromMiddle or TeamActivity.DrivingBack;
    public readonly bool IsOnSite => Activity is TeamActivity.SettingUp or TeamActivity.Working;
    public readonly bool IsAtWork =>
        IsDriving
        || IsOnSite
        || Activity is TeamActivity.Loading or TeamActivity.Unloading or TeamActivity.Flying or TeamActivity.Clearing;
    public readonly bool IsHandingOut => Activity == TeamActivity.Working && Kind == TeamKind.Supply;

    /// <summary>Its task, if it has one, is to supply the people of its target.</summary>
    public readonly bool IsDelivering => Kind == TeamKind.Supply && !IsFlyingHome && Goods?.UnloadPoint is null;

    /// <summary>It is an aircraft that has to be home when its shift or its hours end.</summary>
    public readonly bool HasCurfew =>
        Team is { Travel: Travel.Air } and ({ Shift: not null } or { MaxHoursPerDay: not null });
    public readonly TeamKind Kind => Team.Kind;
    public readonly int Link => Route[LinksDriven];
    public readonly ReadOnlySpan<int> RemainingRoute => Route.AsSpan()[LinksDriven..];

    public readonly Load OrderLoad(Region region) => Goods?.Cargo ?? region.Ration.LoadFor(OrderPeople);

    /// <summary>The hour itself, if it is at work then.</summary>
    public readonly double NextStart(double hour) => Timetable?.NextStart(hour) ?? hour;

    public readonly double AfterWork(double startHour, double hours) =>
        Timetable?.After(startHour, hours) ?? startHour + hours;

    /// <summary>When it is so many hours along its link or flight.</summary>
    public readonly double AfterTravel(double hours) =>
        Timetable?.Travel(SinceHour, hours - HoursBehind, Travelled).EndHour ?? SinceHour + hours;

    /// <summary>The latest that it can hand out without a break. An aircraft has to leave in time to get home.</summary>
    public readonly double LatestWorkHour(Region region) =>
        (Timetable?.ShiftEnd(SinceHour) ?? double.PositiveInfinity) - (HasCurfew ? region.HomeOf(Team, Zone).Hours : 0);

    /// <summary>Adds the travel since <see cref="SinceHour"/> to that of the day.</summary>
    public void BookTravel(double hour)
    {
        Travelled = Timetable?.Travel(SinceHour, double.PositiveInfinity, Travelled, hour).Travelled ?? default;
        HoursBehind = 0;
    }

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

    public readonly double FlightHours(Region region) =>
        RouteFinder.StraightKm(region.Zones, Zone, NextStop(region)) / Team.Pace;

    /// <summary>How far it is along its link or flight, from 0 at the zone that it left to 1 at the other.</summary>
    public readonly double ShareOfLinkAt(Region region, double hour)
    {
        if (Activity == TeamActivity.Clearing)
            return 0.5;
        if (Timetable is not null)
            hour = SinceHour + HoursBehind + Timetable.TravelHoursBetween(SinceHour, hour, Travelled);
        if (Activity == TeamActivity.Flying)
            return Math.Clamp((hour - SinceHour) / Math.Max(FlightHours(region), 1e-9), 0, 1);
        var hoursOut = HoursOnLink(region);
        if (Activity != TeamActivity.DrivingBack)
            return Math.Clamp((hour - SinceHour) / hoursOut, 0, 1);
        var roundTripHours = HoursOnLink(region, turnsBack: true);
        return Math.Clamp((SinceHour + roundTripHours - hour) / ((2 * roundTripHours) - hoursOut), 0, 1);
    }
}
