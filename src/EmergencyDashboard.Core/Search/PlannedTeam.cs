using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Search;

/// <summary>Where and when a team stands on its route, and how many people it can supply from what it carries.</summary>
internal record struct TeamState(int Zone, double Hour, double LoadPeople, bool IsSetUp);

/// <summary>The order that a team is carrying out. An assessment is for no people.</summary>
/// <param name="Target">An index into the problem's targets.</param>
internal sealed record CurrentTask(int Target, double Share, double People);

/// <summary>A team as the planner sees it.</summary>
/// <param name="Start">Where and when it starts the work of its task, or else where it stands now.</param>
/// <param name="CapacityPeople">Infinite unless it is a truck, as is its load.</param>
internal sealed record PlannedTeam(
    Team Team,
    TeamState Start,
    CurrentTask? Task,
    double CapacityPeople,
    TravelTimes Times
)
{
    // Copied, since they are read for every stop.
    private readonly double _pace = Team.Pace;
    public double HoursPerPerson { get; } = Team.HoursPerPerson;
    public double HoursPerZone { get; } = Team.HoursPerZone;

    public bool IsSupplier => Team.Kind == TeamKind.Supply;

    public double Hours(int from, int to) => Times.From(from)[to] / _pace;
}
