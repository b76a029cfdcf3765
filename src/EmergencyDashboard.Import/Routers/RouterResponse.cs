using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Routers;

/// <param name="RoadKm">How far the router had to move it to reach a road, if it says.</param>
internal sealed record RouterPlace(GeoPoint Point, double? RoadKm);

/// <summary>A table of fastest routes from OSRM, openrouteservice, Valhalla or GraphHopper.</summary>
/// <param name="Seconds">Null where there is no route.</param>
internal sealed record RouterResponse(string File, double?[][] Seconds)
{
    // Between two places that meet the road at one point, OSRM's rounding can give a little less than nothing.
    private const double RoundingSeconds = 1;

    /// <summary>As the router gives them, so some may be negative.</summary>
    public double?[][] Km { get; private init; } = [];

    /// <summary>Null for a place whose point the response does not give.</summary>
    public RouterPlace?[] Sources { get; private init; } = [];
    public RouterPlace?[] Destinations { get; private init; } = [];

    /// <summary>Cells with no route, which the router filled from the straight line.</summary>
    public IReadOnlySet<(int From, int To)> Fallbacks { get; private init; } = new HashSet<(int, int)>();

    public static bool IsOne(JsonElement root) =>
        (root.At("durations") ?? root.At("times") ?? root.At("distances") ?? root.At("sources_to_targets")) is not null
        || (root.At("features") is null && ErrorText(root) is not null);

    /// <summary>A response that reports an error, or holds no times, is one too.</summary>
    public static bool IsIn(SourceFile file)
    {
        try
        {
            return TryRead(file, new CodePages(new ImportOptions(), new ImportNotes()).Decode) is not null;
        }
        catch (BadInputException)
        {
            return true;
        }
    }

    /// <summary>Null if the file is something else.</summary>
    public static RouterResponse? TryRead(SourceFile file, Func<SourceFile, string> decode)
    {
        if (
            CodePages.IsBinary(file.Bytes) || !file.Bytes.AsSpan(0, Math.Min(file.Bytes.Length, 64)).Contains((byte)'{')
        )
            return null;
        try
        {
            using var json = JsonPaths.Parse(file.Name, decode(file));
            return IsOne(json.RootElement)
                ? Read(file.Name, json.RootElement.At("solution") ?? json.RootElement)
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The reader of tables names the fault.
            return null;
        }
    }

    private static string? ErrorText(JsonElement root)
    {
        var code = root.At("code")?.ToString();
        var text = (root.At("error", "message") ?? root.At("error") ?? root.At("message"))?.ToString();
        return code is null or "Ok" ? text : $"{code}: {text}".TrimEnd(':', ' ');
    }

    private static RouterResponse Read(string file, JsonElement root)
    {
        var valhalla = root.At("sources_to_targets");
        var isVerbose = valhalla?.ValueKind == JsonValueKind.Array;
        var table = valhalla ?? root;
        var seconds = isVerbose
            ? Matrix(file, table, "time")
            : Matrix(file, table.At("durations") ?? table.At("times"));
        if (seconds.Length == 0)
            throw new BadInputException(
                file,
                ErrorText(root) is { } error
                    ? $"the router gave no table, but this error: {error[..Math.Min(error.Length, 300)]}"
                    : "this response has no travel times. Ask the router for durations too."
            );

        var unit = (root.At("units") ?? root.At("metadata", "query", "units"))?.ToString()
            ?? (valhalla is null ? "m" : "km");
        var toKm = Units.OfLengths.Named(unit)?.Factor
            ?? throw new BadInputException(file, $"its distances are in \"{unit}\", which is no unit of length.");
        var distances = isVerbose
            ? Matrix(file, table, "distance", least: double.MinValue)
            : Matrix(file, table.At("distances"), least: double.MinValue);
        return new RouterResponse(file, seconds)
        {
            Km = [.. distances.Select(row => row.Select(length => length * toKm).ToArray())],
            Sources = Places(root.At("sources")),
            Destinations = Places(root.At("destinations") ?? root.At("targets")),
            Fallbacks = Matrix(file, root.At("fallback_speed_cells"))
                .Where(cell => cell is [not null, not null])
                .Select(cell => ((int)(cell[0] ?? 0), (int)(cell[1] ?? 0)))
                .ToHashSet(),
        };
    }

    private static double?[][] Matrix(
        string file,
        JsonElement? rows,
        string? field = null,
        double least = -RoundingSeconds
    )
    {
        return
        [
            .. (rows?.Items() ?? []).Select((row, index) => row.Items().Select(cell => Value(cell, index)).ToArray()),
        ];

        double? Value(JsonElement cell, int row)
        {
            var value = field is null ? cell.At() : cell.At(field);
            if (value is { } given && !(given.AsNumber() > least))
                throw new BadInputException(
                    file,
                    [new Problem($"row {row + 1}", $"\"{given}\" is not a number of 0 or more.")]
                );
            return value?.AsNumber();
        }
    }

    private static RouterPlace?[] Places(JsonElement? list)
    {
        // Valhalla has wrapped its list in another.
        var items = list?.Items() ?? [];
        var places = (items is [{ ValueKind: JsonValueKind.Array } inner] ? inner.Items() : items)
            .Select(PlaceOf)
            .ToArray();
        return places.Any(place => place is not null) ? places : [];
    }

    private static RouterPlace? PlaceOf(JsonElement place)
    {
        var pair = place.At("location")?.Items() ?? [];
        var lon = (pair.Length > 1 ? pair[0] : place.At("lon"))?.AsNumber();
        var lat = (pair.Length > 1 ? pair[1] : place.At("lat"))?.AsNumber();
        var metres = (place.At("distance") ?? place.At("snapped_distance"))?.AsNumber();
        return lon is null || lat is null ? null : new RouterPlace(new GeoPoint(lon.Value, lat.Value), metres / 1000);
    }
}
