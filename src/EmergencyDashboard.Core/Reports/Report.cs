using EmergencyDashboard.Core.Knowledge;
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

    /// <summary>From the middle of the team's link. A vehicle turns back from a closed one.</summary>
    public readonly record struct LinkSeen(int Team, bool IsClosed) : IReport;

    public readonly record struct RoadAnnounced(int Link, bool IsClosed) : IReport;

    public readonly record struct ClearingBegun(int Team) : IReport;

    /// <param name="WasClosed">False if the link was opened by other means meanwhile.</param>
    public readonly record struct ClearingEnded(int Team, bool WasClosed) : IReport;

    /// <summary>The team is at the end of its link or flight, or back from a blockage.</summary>
    public readonly record struct ZoneReached(int Team) : IReport;

    public readonly record struct Loaded(int Team) : IReport;

    public readonly record struct StockChanged(int Point, Load Change) : IReport;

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

    public readonly record struct QueueCounted(int Team, WaitingCount Count) : IReport;

    /// <param name="Need">All who are in need at the team's zone, served or not.</param>
    /// <param name="ClosedLinks">Of those at the zone. The others are open.</param>
    public readonly record struct Assessed(int Team, People Need, People Served, ImmutableArray<int> ClosedLinks)
        : IReport;

    /// <summary>More people have come to the team's zone.</summary>
    /// <param name="CanCount">A <see cref="QueueCounted"/> follows.</param>
    public readonly record struct CrowdSeen(int Team, bool CanCount) : IReport;

    public readonly record struct SurgeAnnounced(int Zone, People People) : IReport;

    /// <summary>Everything, by link and by zone. Only the hindsight yardstick is told this.</summary>
    public readonly record struct AllRevealed(
        ImmutableArray<bool> IsClosed,
        ImmutableArray<(People Need, People Served)> Zones,
        ImmutableArray<double> ServiceFactors
    ) : IReport;
}
