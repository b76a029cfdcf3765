using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Classes;

/// <summary>How one way of directing a mission went. It is stored with a debrief, under these names.</summary>
/// <param name="Counts">The weighted count so far, at even steps from hour 0 to the end of the debrief's span.</param>
internal sealed record Course(IReadOnlyList<double> Counts, IReadOnlyList<TeamRoute> Routes)
{
    private const int Steps = 48;

    /// <summary>By supply point's id: the kilograms that teams unloaded there. Null in a scenario without goods.</summary>
    public IReadOnlyDictionary<string, double>? UnloadedKg { get; init; }

    /// <param name="mission">Finished, with its journal.</param>
    public static Course Of(Mission mission, double spanHours)
    {
        var visits = mission.Journal?.Visits ?? [];
        var counts = Enumerable
            .Range(0, Steps + 1)
            .Select(step => visits.Sum(visit => CountBy(visit, spanHours * step / Steps)));
        var orders = (mission.Journal?.Events ?? []).Where(entry =>
            entry.Fact is Fact.Dispatched { TeamKind: TeamKind.Supply }
        );
        var routes = orders
            .GroupBy(order => order.Team ?? "")
            .OrderBy(team => team.Key, StringComparer.Ordinal)
            .Select(team => new TeamRoute(
                team.Key,
                [.. team.SelectMany(order => order.Route ?? []).Distinct()],
                [.. WithoutRepeats(visits.Where(visit => visit.Team == team.Key).Select(visit => visit.Zone))]
            ));
        var unloaded = HubLoads.Of(mission.Region, (mission.Journal?.Events ?? []).Select(entry => entry.Fact));
        return mission.Region.HasGoods
            ? new Course([.. counts], [])
            {
                UnloadedKg = unloaded.ToDictionary(hub => mission.Region.SupplyPoints[hub.Key].Id, hub => hub.Value),
            }
            : new Course([.. counts], [.. routes]);
    }

    private static double CountBy(Visit visit, double hour) =>
        hour + RecordedDecision.SameMoment >= visit.EndHour ? visit.Rescued
        : hour <= visit.CountedFromHour ? 0
        : visit.Rescued * (hour - visit.CountedFromHour) / (visit.EndHour - visit.CountedFromHour);

    private static IEnumerable<string> WithoutRepeats(IEnumerable<string> zones) =>
        zones.Zip(zones.Prepend(""), (zone, before) => zone == before ? null : zone).OfType<string>();
}

/// <param name="Links">The ids of those that it was sent along.</param>
/// <param name="Stops">The ids of the zones where it handed out, in order.</param>
internal sealed record TeamRoute(string Team, IReadOnlyList<string> Links, IReadOnlyList<string> Stops);

/// <summary>A trainee's course beside those of the yardsticks.</summary>
internal sealed record Courses(double SpanHours, Course Trainee, Course Myopic, Course Search, Course Hindsight);
