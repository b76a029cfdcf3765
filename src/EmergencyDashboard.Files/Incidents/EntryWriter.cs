using System.Globalization;
using System.Text.Json;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Files.Incidents;

/// <summary>Writes what <see cref="EntryReader"/> reads.</summary>
internal static class EntryWriter
{
    public static string Write(LogEntry entry) =>
        JsonSerializer.Serialize(
            new
            {
                id = entry.Id,
                kind = entry.Kind,
                observedAt = GoodsFields.Of(entry.ObservedAt),
                replaces = entry.Replaces,
                team = entry.Team,
                agency = entry.Agency,
                order = entry.Order,
                zone = entry.Zone,
                link = entry.Link,
                supplyPoint = entry.SupplyPoint,
                status = entry.IsAvailable is { } isAvailable
                    ? (isAvailable ? "available" : "out")
                    : (object?)entry.Road,
                people = entry.People,
                good = entry.Good,
                kg = entry.Kg,
                load = entry.Load is { } load ? GoodsFields.Of(load) : null,
                expectedAt = GoodsFields.Of(entry.ExpectedAt),
                fulfils = entry.Fulfils,
                trip = entry.Trip is { } trip ? Fields(trip) : null,
                name = entry.NewPlace?.Name,
                lat = entry.NewPlace?.Location?.Lat,
                lon = entry.NewPlace?.Location?.Lon,
                near = entry.NewPlace?.Near,
                minutes = entry.NewPlace?.Minutes,
                newTeam = entry.NewTeam is { } team ? ScenarioWriter.Fields(team) : null,
                by = entry.By,
                source = entry.Source,
                text = entry.Text,
            },
            ScenarioWriter.Options
        );

    /// <summary>With the seconds always, which every reader of ISO 8601 takes.</summary>
    public static string Time(DateTimeOffset time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture);

    /// <summary>Serialise it with <see cref="ScenarioWriter.Options"/>.</summary>
    public static object Fields(Trip trip) =>
        new
        {
            team = trip.Team,
            from = trip.From,
            leavesAt = Time(trip.LeavesAt),
            route = trip.Route,
            stops = trip.Stops.Select(stop => new
            {
                task = stop.Task,
                zone = stop.Zone,
                arrivesAt = Time(stop.ArrivesAt),
                endsAt = Time(stop.EndsAt),
                supplyPoint = stop.SupplyPoint,
                link = stop.Link,
                goods = stop.Task == StopTask.HandOut ? GoodsFields.Of(stop.Goods) : null,
                load = stop.Task == StopTask.Load ? GoodsFields.Of(stop.Goods) : null,
                unload = stop.Task == StopTask.Unload ? GoodsFields.Of(stop.Goods) : null,
                route = stop.Route,
            }),
        };
}
