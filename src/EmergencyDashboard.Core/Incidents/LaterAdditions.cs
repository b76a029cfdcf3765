using System.Collections.Immutable;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>Keeps today's camps, stores and teams out of a view of the past, unless a report of that time names them.</summary>
internal static class LaterAdditions
{
    /// <param name="log">In order of observation.</param>
    public static ImmutableArray<LogEntry> LeftOut(ImmutableArray<LogEntry> log, DateTimeOffset at)
    {
        if (log.IsEmpty || log[^1].ObservedAt <= at)
            return log;
        var later = log.Where(entry => entry.ObservedAt > at && IncidentDistrict.IsAddition(entry)).ToHashSet();
        if (later.Count == 0)
            return log;
        var named = log.Where(entry => entry.ObservedAt <= at).SelectMany(Named).ToHashSet();
        while (later.FirstOrDefault(entry => Added(entry).Any(named.Contains)) is { } needed)
        {
            later.Remove(needed);
            named.UnionWith(Named(needed));
        }

        return log.RemoveAll(entry => IncidentDistrict.IsAddition(entry) && later.Contains(entry));
    }

    private static string?[] Added(LogEntry entry) =>
        entry.Kind switch
        {
            EntryKind.AddPlace => [entry.Zone, IncidentDistrict.RoadTo(entry)],
            EntryKind.AddStore => [entry.SupplyPoint],
            _ => [entry.NewTeam?.Id],
        };

    private static string?[] Named(LogEntry entry) =>
        [
            entry.Zone,
            entry.Link,
            entry.SupplyPoint,
            entry.Team,
            entry.NewPlace?.Near,
            entry.NewTeam?.Start,
            entry.Trip?.Team,
            entry.Trip?.From,
            .. entry.Trip?.Stops.SelectMany(stop => new[] { stop.Zone, stop.SupplyPoint }) ?? [],
        ];
}
