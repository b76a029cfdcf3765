using System.Collections.Immutable;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>What an incident takes over from its scenario, and what it leaves behind.</summary>
internal static class Opening
{
    public const string Source = "scenario";

    /// <summary>The scenario from a real start, with no invented events. Its arrivals are in its opening entries.</summary>
    public static (Scenario District, ImmutableArray<LogEntry> Entries) Of(Scenario scenario, DateTimeOffset start)
    {
        if (scenario.Rules != RuleSet.Operational)
            throw new BadInputException(
                scenario.Name,
                "it follows the paper rules, and an incident needs the operational ones. Change its rules first."
            );
        scenario = scenario with { StartsAt = start };
        var calendar = MissionCalendar.Of(scenario);
        var roads = scenario
            .Disruptions.Select(ReportOf)
            .OfType<(string Link, LinkState State)>()
            .DistinctBy(road => road.Link)
            .Select(road => new LogEntry($"opening-{road.Link}", EntryKind.Road, start)
            {
                Link = road.Link,
                Road = road.State,
                Source = Source,
            });
        var arrivals = scenario.SupplyPoints.SelectMany(point =>
            point
                .Arrivals.SelectMany(arrival =>
                    arrival.HoursBy(scenario.HorizonHours).Select(hour => (Hour: hour, Arrival: arrival))
                )
                .OrderBy(due => due.Hour)
                .Select(
                    (due, index) =>
                        new LogEntry($"arrival-{point.Id}-{index + 1}", EntryKind.Expected, start)
                        {
                            SupplyPoint = point.Id,
                            Good = due.Arrival.Good,
                            Kg = due.Arrival.Kg,
                            ExpectedAt = calendar.TimeAt(due.Hour),
                            Source = Source,
                        }
                )
        );
        return (
            scenario with
            {
                Disruptions = [],
                Zones = [.. scenario.Zones.Select(zone => zone with { Covered = null })],
            },
            [.. roads, .. arrivals]
        );
    }

    /// <summary>Null if nothing is dropped.</summary>
    public static string? Notice(Scenario scenario) =>
        scenario.Disruptions.Count(disruption => ReportOf(disruption) is null) is > 0 and var dropped
            ? $"{Words.Count(dropped, "scripted disruption is", "scripted disruptions are")} left out, "
                + "since nothing happens in an incident unless it is reported."
            : null;

    private static (string Link, LinkState State)? ReportOf(Disruption disruption) =>
        disruption switch
        {
            CloseLink { AtHour: 0, Announced: true } closure => (closure.Link, LinkState.Closed),
            LimitLink { AtHour: 0, Announced: true } limit => (limit.Link, LinkState.Light),
            _ => null,
        };
}
