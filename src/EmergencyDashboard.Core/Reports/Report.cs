using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Reports;

/// <summary>
/// Something that headquarters is told, orders included. Teams, zones, links and supply points are indexes.
/// Reports are structs, since a search applies millions.
/// </summary>
internal interface IReport;

internal static class Report
{
    public readonly record struct TimePassed : IReport;

    public readonly record struct HourOfDriftPassed : IReport;

    public readonly record struct Note(string Text) : IReport;

    public readonly record struct TeamJoined(Team Team) : IReport;

    public readonly record struct TeamLost(int Team) : IReport;

    /// <summary>The team gives up any task that it still has.</summary>
    public readonly record struct OrdersWanted(int Team) : IReport;

    /// <summary>From the middle of the team's link. A vehicle turns back from one that bars it.</summary>
    public readonly record struct LinkSeen(int Team, LinkState State) : IReport;

    public readonly record struct RoadAnnounced(int Link, LinkState State) : IReport;

    public readonly record struct ClearingBegun(int Team) : IReport;

    /// <param name="WasClosed">False if the link was opened by other means meanwhile.</param>
    public readonly record struct ClearingEnded(int Team, bool WasClosed, LinkState State) : IReport;

    /// <summary>The team is at the end of its link or flight, or back from a blockage.</summary>
    public readonly record struct ZoneReached(int Team) : IReport;

    public readonly record struct Loaded(int Team) : IReport;

    public readonly record struct Unloaded(int Team) : IReport;

    public readonly record struct StockChanged(int Point, Load Change) : IReport;

    public readonly record struct StockArrived(ExpectedStock Stock) : IReport;

    /// <summary>Of the next arrival of a good at a supply point.</summary>
    public readonly record struct ArrivalChanged(int Point, int Good, Hours Delay, Load? Instead) : IReport;

    public readonly record struct AircraftGrounded(Hours Until) : IReport;

    /// <summary>The team has set up, and starts to hand out.</summary>
    public readonly record struct WorkBegun(int Team) : IReport;

    public readonly record struct Progress(int Team, People HandedOut) : IReport;

    /// <summary>The team stays on for a few more than it was sent for.</summary>
    public readonly record struct OrderStretched(int Team, People People) : IReport;

    /// <summary>A team that cannot tell who is in need has handed out its whole order.</summary>
    public readonly record struct OrderHandedOut(int Team) : IReport;

    /// <summary>A team that sees who waits has stopped handing out.</summary>
    /// <param name="Count">Null if the job was cut short.</param>
    public readonly record struct JobEnded(int Team, People Served, WaitingCount? Count) : IReport;

    /// <summary>The team's shift has ended, and it goes on with the rest of its order in the next.</summary>
    public readonly record struct JobPaused(int Team, People Served) : IReport;

    /// <param name="Handouts">By good.</param>
    /// <param name="Count">Of those who have had nothing yet. Null if the job was cut short, or goes on.</param>
    /// <param name="GoesOn">In the team's next shift.</param>
    public readonly record struct GoodsHandedOut(
        int Team,
        ImmutableArray<Handout> Handouts,
        WaitingCount? Count,
        bool GoesOn
    ) : IReport;

    public readonly record struct QueueCounted(int Team, WaitingCount Count) : IReport;

    /// <param name="Need">All who are in need at the team's zone, served or not.</param>
    /// <param name="Damage">To the links at the zone. The others are open.</param>
    public readonly record struct Assessed(
        int Team,
        People Need,
        People Served,
        ImmutableArray<(int Link, LinkState State)> Damage
    ) : IReport;

    /// <summary>More people have come to the team's zone.</summary>
    /// <param name="CanCount">A <see cref="QueueCounted"/> follows.</param>
    public readonly record struct CrowdSeen(int Team, bool CanCount) : IReport;

    public readonly record struct SurgeAnnounced(int Zone, People People) : IReport;

    /// <summary>Everything, by link and by zone. Only the hindsight yardstick is told this.</summary>
    public readonly record struct AllRevealed(
        ImmutableArray<LinkState> Links,
        ImmutableArray<(People Need, People Served)> Zones,
        ImmutableArray<double> ServiceFactors
    ) : IReport;
}
