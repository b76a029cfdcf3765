using System.Text.Json;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Grids;

/// <summary>
/// An OSRM or openrouteservice table response, as a list of links. Its rows stand for the zones in their order.
/// </summary>
internal static class RouterTable
{
    private const double NearDegrees = 0.1;

    public static Grid Read(string name, JsonElement table, IReadOnlyList<Zone> zones, ImportNotes notes)
    {
        JsonElement[][] seconds =
        [
            .. table.GetProperty("durations").EnumerateArray().Select(row => row.EnumerateArray().ToArray()),
        ];
        if (seconds.Length != zones.Count || seconds.Any(row => row.Length != zones.Count))
        {
            throw new BadInputException(
                name,
                $"this table of travel times has {Words.Count(seconds.Length, "place", "places")}, "
                    + $"and there are {zones.Count} zones. "
                    + "Give it as the links, with a square table and one zone for each place, in the same order."
            );
        }

        notes.Warn(name, "", "its rows were matched to the zones in their order.");
        foreach (
            var (index, source) in table.TryGetProperty("sources", out var sources)
                ? sources.EnumerateArray().Take(zones.Count).Index()
                : []
        )
        {
            if (
                source.ValueKind == JsonValueKind.Object
                && source.TryGetProperty("location", out var at)
                && zones[index] is { Lat: { } lat, Lon: { } lon }
                && double.Hypot(at[0].GetDouble() - lon, at[1].GetDouble() - lat) > NearDegrees
            )
            {
                notes.Error(
                    name,
                    $"sources[{index}]",
                    $"it is far from \"{zones[index].DisplayName}\", so the zones seem to be in another order."
                );
            }
        }

        return new Grid(
            name,
            [
                new GridRow("header", [Cell.Of("from"), Cell.Of("to"), Cell.Of("seconds")]),
                .. seconds.SelectMany(
                    (row, from) =>
                        row.Index()
                            .Where(cell => cell.Index != from && cell.Item.ValueKind != JsonValueKind.Null)
                            .Select(cell => new GridRow(
                                $"durations[{from}][{cell.Index}]",
                                [new(zones[from].Id), new(zones[cell.Index].Id), Cell.Of(cell.Item.GetDouble())]
                            ))
                ),
            ]
        );
    }
}
