using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.UnitTests.Incidents;

/// <summary>What the teams of a simulated mission with goods would have reported.</summary>
internal static class MissionReports
{
    public static IEnumerable<LogEntry> Of(Mission mission, Scenario scenario) =>
        mission
            .Journal.Events.SelectMany(happened =>
                Of(happened, mission, scenario.StartsAt ?? new(2015, 4, 25, 0, 0, 0, new(5, 45, 0)))
            )
            .Select((entry, index) => entry with { Id = $"r{index:D6}" });

    private static IEnumerable<LogEntry> Of(MissionEvent happened, Mission mission, DateTimeOffset start)
    {
        var region = mission.Region;
        var said = new LogEntry("", EntryKind.Note, start.AddHours(happened.Hour)) { Team = happened.Team };
        return happened.Fact switch
        {
            Fact.Loaded loaded => Goods(
                said with
                {
                    Kind = EntryKind.Loaded,
                    SupplyPoint = Store(loaded.Point),
                },
                loaded.Added
            ),
            Fact.Unloaded unloaded => Goods(
                said with
                {
                    Kind = EntryKind.Unloaded,
                    SupplyPoint = Store(unloaded.Point),
                },
                unloaded.Load
            ),
            Fact.StockChanged change => Goods(
                said with
                {
                    Kind = EntryKind.Received,
                    SupplyPoint = Store(change.Point),
                },
                change.Changed
            ),

            // A mission starts a job's rations at its middle.
            Fact.HandedOut job => Goods(
                    said with
                    {
                        Kind = EntryKind.Delivery,
                        Zone = region.Zones[job.Zone].Id,
                        ObservedAt = start.AddHours((job.Delivery.CountedFromHour + job.Delivery.EndHour) / 2),
                    },
                    job.Delivery.Supplied
                )
                .Concat(job.Count is null ? [] : Count(job.Zone)),
            Fact.Counted counted => Count(counted.Zone),
            Fact.Assessed assessed => Count(assessed.Zone),
            Fact.Blocked blocked => Road(blocked.Link, LinkState.Closed),
            Fact.LinkFound found => Road(found.Link, found.IsClosed ? LinkState.Closed : LinkState.Open),
            Fact.LinkChanged { Announced: true } change => Road(
                change.Link,
                change.IsClosed ? LinkState.Closed : LinkState.Open
            ),
            Fact.LimitFound limit => Road(limit.Link, LinkState.Light),
            Fact.LinkLimited { Announced: true } limit => Road(limit.Link, LinkState.Light),
            Fact.Cleared cleared => Road(cleared.Link, LinkState.Open),
            _ => [],
        };

        string Store(int point) => region.SupplyPoints[point].Id;
        LogEntry[] Count(int zone) =>
            [
                said with
                {
                    Kind = EntryKind.Need,
                    Zone = region.Zones[zone].Id,
                    People = mission.Truth.World.Need[zone],
                },
            ];
        LogEntry[] Road(int link, LinkState state) =>
            [said with { Kind = EntryKind.Road, Link = region.Links[link].Id, Road = state }];
        IEnumerable<LogEntry> Goods(LogEntry entry, Load load) =>
            region
                .Basket.Goods.Select((good, at) => entry with { Good = good.Id, Kg = load[at] })
                .Where(each => each.Kg > 0);
    }
}
