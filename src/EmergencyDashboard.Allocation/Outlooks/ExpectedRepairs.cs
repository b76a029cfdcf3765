using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Allocation.Outlooks;

/// <summary>The roads as they will be if the crews clear the known blockages in turn, from the stores outward.</summary>
internal sealed class ExpectedRepairs
{
    private const double HoursBetweenJobs = 1;

    private readonly Dictionary<int, double> _openHours = [];

    public ExpectedRepairs(Situation situation)
    {
        var region = situation.Region;
        List<(TeamStatus Crew, double FreeHour)> crews = [];
        foreach (
            var crew in situation
                .Teams.ToArray()
                .Where(team => team is { Kind: TeamKind.Repair, Activity: not TeamActivity.Lost })
        )
        {
            crews.Add((crew, crew.Blockage is null ? situation.Hour : situation.ExpectedEndHour(crew)));
            if (crew.Blockage is { } link)
                _openHours[link] = crews[^1].FreeHour;
        }

        int[] sources = [.. region.PointZones.Where((_, store) => !region.SupplyPoints[store].IsHub)];
        var blocked = Enumerable
            .Range(0, region.Links.Length)
            .Where(link =>
                crews.Count > 0
                && situation.Link(link) == LinkState.Closed
                && !region.Links[link].IsFootOnly
                && !_openHours.ContainsKey(link)
            )
            .OrderBy(link =>
                sources
                    .Select(zone => region.Network.Undirected.HoursFrom(zone)[region.Network[link].From])
                    .DefaultIfEmpty()
                    .Min()
            );
        foreach (var link in blocked)
        {
            var (hour, at) = crews
                .Select(
                    (each, index) =>
                        (each.Crew.AfterWork(each.FreeHour, HoursBetweenJobs + region.ClearHours(link)), index)
                )
                .Min();
            if (hour < region.HorizonHours)
                (_openHours[link], crews[at]) = (hour, (crews[at].Crew, hour));
        }

        var state = situation.CopyState();
        foreach (var link in _openHours.Keys)
            state.KnownLinks.Learn(link, LinkState.Open);
        Routes = new TeamRoutes(new Situation(state));
    }

    public TeamRoutes Routes { get; }

    /// <summary>When the last blockage on a way will be gone. Null if there is none on it.</summary>
    public double? OpenHour(Team team, int store, int zone)
    {
        var tree = Routes.FromPoint(team, store).Tree(RouteKind.Balanced);
        if (_openHours.Count == 0 || team.Travel != Travel.Road || !tree.Reaches(zone))
            return null;
        return tree.LinksTo(zone).Max(link => _openHours.TryGetValue(link, out var hour) ? hour : (double?)null);
    }
}
