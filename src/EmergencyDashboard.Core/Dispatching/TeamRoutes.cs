using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>The routes from the deciding team's zone and from each supply point, for each way of travel.</summary>
internal sealed class TeamRoutes(Situation situation)
{
    private const int HeavyMode = 3;

    // Each is made when first needed, and keeps its routes until there is news of a road.
    private readonly RouteFinder?[]?[] _finders = new RouteFinder?[]?[HeavyMode + 1];

    /// <summary>Teams of one mode can take the same routes.</summary>
    public static int ModeOf(Team team) => team.IsHeavy ? HeavyMode : (int)team.Travel;

    /// <summary>The next call for a team of the same mode starts it afresh.</summary>
    public RouteFinder From(Team team, int zone) => Finder(team, zone, slot: 0);

    public RouteFinder FromPoint(Team team, int point) =>
        Finder(team, situation.Region.PointZones[point], slot: point + 1);

    /// <summary>With an allowance for blockages. Infinite if no route is known.</summary>
    public double HoursFromPoint(Team team, int point, int zone)
    {
        var tree = FromPoint(team, point).Tree(RouteKind.Balanced);
        return tree.Reaches(zone) ? tree[zone].ExpectedHours / team.Pace : double.PositiveInfinity;
    }

    private RouteFinder Finder(Team team, int zone, int slot)
    {
        var finders = _finders[ModeOf(team)] ??= new RouteFinder?[1 + situation.Region.PointZones.Length];
        var finder = finders[slot] ??= situation.NewRouteFinder(team.Travel, team.IsHeavy);
        finder.StartFrom(zone);
        return finder;
    }
}
