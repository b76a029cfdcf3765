using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Search;

/// <summary>A team as the planner sees it. All amounts are in people.</summary>
/// <param name="Zone">Where its current task is, or else where it stands.</param>
/// <param name="Target">What its current task is for: an index into the problem's targets.</param>
/// <param name="Hour">When it starts the work of that task, or else now.</param>
/// <param name="Capacity">Infinite unless it is a truck, as is the load.</param>
internal sealed record PlannedTeam(
    TeamKind Kind,
    bool HasTask,
    int Zone,
    int Target,
    double Hour,
    double HoursPerPerson,
    double Share,
    double Capacity,
    double Load
)
{
    public required TravelTimes Times { get; init; }

    /// <inheritdoc cref="Team.Pace"/>
    public double Pace { get; init; } = 1;
    public double HoursPerZone { get; init; }
    public bool IsSetUp { get; init; }
    public double DispatchHour { get; init; }

    public bool IsTruck => double.IsFinite(Capacity);

    public double Hours(int from, int to) => Times.From(from)[to] / Pace;
}
