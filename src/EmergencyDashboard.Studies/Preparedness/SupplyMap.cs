using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>One kind of supply team, with the hours that it has until the deadline.</summary>
/// <param name="Team">One that is bought.</param>
internal sealed record Hauler(TeamClass Kind, Team Team, Team[] Own)
{
    public double CapacityKg => Team.CapacityKg ?? 0;
}

/// <summary>A way from a store, as it is expected before anyone has seen the roads.</summary>
/// <param name="Hours">One way.</param>
/// <param name="Open">The share of worlds in which it can be used in time.</param>
internal readonly record struct Way(double Hours, double Open);

/// <summary>Who could carry goods where by the deadline, in one earthquake.</summary>
internal sealed class SupplyMap
{
    // Of the ways that are blocked, the share that no crew or detour opens in time.
    private const double ShutWithCrews = 0.4;
    private const double ShutWithoutCrews = 0.8;

    private readonly Situation _situation;
    private readonly double _shut;
    private readonly Dictionary<(Hauler, int), RouteTree> _trees = [];

    /// <param name="mayBuy">By the name of a kind of team.</param>
    public SupplyMap(Scenario scenario, int byDay, Func<string, bool> mayBuy)
    {
        var mission = new PreparedScenario(scenario).Start(0);
        // What the script closes at hour 0 is known from the start.
        mission.RunToDecision(untilHour: 0);
        _situation = mission.Situation;
        Deadline = Math.Min(Region.HorizonHours, Region.Calendar.EndOfDay(byDay));
        _shut = scenario.TeamCount(TeamRole.Repair) > 0 ? ShutWithCrews : ShutWithoutCrews;
        Haulers =
        [
            .. PurchaseOptions
                .Teams(scenario)
                .Select(kind => new Hauler(kind, PurchaseOptions.NewTeam(scenario, kind), kind.TeamsIn(scenario)))
                .Where(hauler =>
                    hauler.Team.Kind == TeamKind.Supply && (hauler.Own.Length > 0 || mayBuy(hauler.Kind.Name))
                ),
        ];
    }

    public Region Region => _situation.Region;
    public double Deadline { get; }
    public Hauler[] Haulers { get; }

    public double WorkHours(Team team) => Region.TimetableOf(team)?.WorkHoursBetween(0, Deadline) ?? Deadline;

    public double TravelHours(Team team) => Region.TimetableOf(team)?.TravelHoursBetween(0, Deadline) ?? Deadline;

    /// <summary>Null if it could not get there in time.</summary>
    public Way? WayOf(Hauler hauler, int from, int to)
    {
        var team = hauler.Team;
        if (!_trees.TryGetValue((hauler, from), out var tree))
        {
            var finder = _situation.NewRouteFinder(team.Travel, team.IsHeavy);
            finder.StartFrom(from);
            _trees[(hauler, from)] = tree = finder.Tree(RouteKind.Balanced);
        }
        if (!tree.Reaches(to))
            return null;
        var hours = tree[to].ExpectedHours / team.Pace;
        var isInADay =
            team.Travel != Travel.Air
            || 2 * hours < (team.MaxHoursPerDay ?? team.Shift?.Length.TotalHours ?? double.PositiveInfinity);
        return isInADay && hours < TravelHours(team) ? new Way(hours, 1 - (_shut * tree[to].Risk)) : null;
    }
}
