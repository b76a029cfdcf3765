using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>The worst first.</summary>
internal enum Access
{
    Closed,
    OnFoot,
    Light,
    Open,
    Unknown,
}

/// <summary>Who can take one road, and how that is known.</summary>
/// <param name="Report">Null if only the scenario speaks of it.</param>
internal sealed record RoadAccess(int Index, Link Link, string Name, LogEntry? Report)
{
    /// <summary>A trail that is reported open is still a trail.</summary>
    public Access Access =>
        Report?.Road == LinkState.Closed ? Access.Closed
        : Link.IsFootOnly ? Access.OnFoot
        : Link.IsLightOnly || Report?.Road == LinkState.Light ? Access.Light
        : Report is null ? Access.Unknown
        : Access.Open;

    public string Source =>
        Report is null ? (Access == Access.Unknown ? "no report" : "scenario, no report")
        : PaperSource.Author(Report) is { Length: > 0 } author ? author
        : "not given";

    /// <summary>The worst first, and of those the latest reported.</summary>
    public static RoadAccess[] All(IncidentState state) =>
        [
            .. state
                .Region.Links.Select(
                    (link, index) => new RoadAccess(index, link, state.Region.LinkName(index), state.Roads[index])
                )
                .OrderBy(road => road.Access)
                .ThenByDescending(road => road.Report?.ObservedAt),
        ];

    public static string Label(Access access) =>
        access switch
        {
            Access.Closed => "Closed",
            Access.OnFoot => "On foot",
            Access.Light => "Light vehicles only",
            Access.Open => "Open",
            Access.Unknown => "Unknown",
        };

    /// <summary>
    /// The places in need that not even a light vehicle can get to from a store, or from a team's start if no store is
    /// on the map. Roads with no report count as open.
    /// </summary>
    /// <param name="isHeavy">Asks it of a heavy vehicle instead.</param>
    public static PlaceState[] CutOff(IncidentState state, bool isHeavy = false)
    {
        int[] stores =
        [
            .. state.Region.PointZones.Where(
                (zone, store) => zone != TeamStatus.NoZone && IsSource(state, state.Stores[store])
            ),
        ];
        var finder = new Situation(state.Knowledge).NewRouteFinder(Travel.Road, isHeavy);
        var left = Enumerable.Range(0, state.Places.Length).Where(zone => state.Places[zone].Need >= 1).ToList();
        foreach (
            var from in (
                stores.Length > 0 ? stores : state.Teams.Select(team => state.District.Zone(team.Team.Start))
            ).Distinct()
        )
        {
            finder.StartFrom(from);
            var tree = finder.Tree(RouteKind.Balanced);
            left.RemoveAll(zone => tree.Reaches(zone));
        }

        return [.. left.Select(zone => state.Places[zone]).OrderByDescending(place => place.Need)];
    }

    // An empty hub behind a landslide is itself cut off.
    private static bool IsSource(IncidentState state, StoreState store) =>
        store.Kg.Sum() + StockBooks.OpeningStock(state.District, store.Store).Sum() > 0
        || state.Counted.Any(entry =>
            entry.Kind is EntryKind.Expected or EntryKind.Received && entry.SupplyPoint == store.Store.Id
        );
}
