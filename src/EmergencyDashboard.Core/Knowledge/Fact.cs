using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>
/// What happened, as values. Zones, links and supply points are indexes into the region, and other plain numbers
/// are people or hours. <c>EventNarration</c> makes the sentences. Stored missions hold facts under these names.
/// </summary>
internal abstract record Fact(EventKind Kind)
{
    public EventKind Kind { get; } = Kind;

    /// <param name="Route">Empty if the team is at its target, or flies.</param>
    public sealed record Dispatched(
        TeamKind TeamKind,
        int From,
        int Target,
        ImmutableArray<int> Route,
        double DriveHours,
        Load Order,
        int? LoadPoint
    ) : Fact(EventKind.Dispatched)
    {
        public Travel Travel { get; init; }
        public bool HasTrip { get; init; }
        public int? Blockage { get; init; }
    }

    public sealed record ClearingBegun(int Link, double Hours) : Fact(EventKind.Arrived);

    public sealed record Cleared(int Link) : Fact(EventKind.Cleared);

    public sealed record Loaded(int Point, Load Added, Load OnBoard) : Fact(EventKind.Loaded);

    public sealed record Arrived(TeamKind TeamKind, int Zone, bool SetsUp) : Fact(EventKind.Arrived);

    public sealed record Waiting(int Zone, bool ByChoice, IdleCause Cause) : Fact(EventKind.Waiting);

    public sealed record Assessed(int Zone, double Reported, double Expected, double Believed)
        : Fact(EventKind.Assessed);

    /// <summary>By a team that does not see the need, so headquarters knows only how much was handed out.</summary>
    public sealed record DeliveredUnseen(int Zone, Delivery Delivery, Load Wasted) : Fact(EventKind.Delivered);

    /// <param name="Count">Null if the job was cut short.</param>
    public sealed record HandedOut(int Zone, Delivery Delivery, CountReport? Count) : Fact(EventKind.Delivered);

    public sealed record Counted(int Zone, CountReport Count) : Fact(EventKind.Counted);

    /// <summary>The two needs are those still unmet in the other zones of the zone's area.</summary>
    public sealed record AreaRevised(int Zone, double NeedBefore, double NeedAfter) : Fact(EventKind.AreaRevised);

    public sealed record Resized(int Zone, Load Before, Load After) : Fact(EventKind.Resized);

    public sealed record Blocked(int Link) : Fact(EventKind.Blocked);

    public sealed record Rerouted(int From, int Target, ImmutableArray<int> Route, double ExtraHours)
        : Fact(EventKind.Replanned);

    public sealed record GaveUp(int Target, double HoursDriven, int? NewTarget) : Fact(EventKind.Replanned);

    public sealed record LinkFound(int Link, bool IsClosed)
        : Fact(IsClosed ? EventKind.LinkFoundClosed : EventKind.LinkFoundOpen);

    public sealed record SurgeNoticed(int Zone, bool CanCount) : Fact(EventKind.SurgeNoticed);

    public sealed record ZoneReopened(int Zone, double UnmetNeed) : Fact(EventKind.ZoneReopened);

    public sealed record LinkChanged(int Link, bool IsClosed, bool Announced)
        : Fact(IsClosed ? EventKind.LinkClosed : EventKind.LinkReopened);

    public sealed record Surged(int Zone, double People, bool Announced) : Fact(EventKind.Surge);

    public sealed record Shaken(int Zone, int BrokenLinks) : Fact(EventKind.Aftershock);

    public sealed record TeamLost(int? FreedZone) : Fact(EventKind.TeamLost);

    public sealed record TeamAdded(TeamRole Role, int Zone) : Fact(EventKind.TeamAdded);

    /// <param name="Changed">A loss stops at what is not reserved, so it may be smaller than was asked.</param>
    public sealed record StockChanged(int Point, Load Asked, Load Changed, Load Free) : Fact(EventKind.StockChanged);

    public sealed record Message(string Text) : Fact(EventKind.Message);

    public sealed record OutOfTime(bool LosesUnfinishedJobs) : Fact(EventKind.OutOfTime);
}
