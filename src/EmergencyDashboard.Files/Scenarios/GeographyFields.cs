using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;

namespace EmergencyDashboard.Files.Scenarios;

/// <summary>The parts of a scenario file that hold its earthquake and its map.</summary>
internal static class GeographyFields
{
    public static Quake ReadQuake(JsonFields fields) =>
        new(fields.Number("lat"), fields.Number("lon"), fields.Number("magnitude"), fields.Number("depthKm"));

    public static ShakingEffect ReadEffect(JsonFields fields) =>
        new(
            fields.Number("mmi"),
            fields.Number("needShare"),
            fields.Number("failurePerKm"),
            fields.Number("failurePerBridge")
        );

    public static BackdropLine ReadBackdropLine(JsonFields fields) =>
        new(
            EnumNames.Find<BackdropKind>(fields.OneOf("kind", EnumNames.All<BackdropKind>())) ?? BackdropKind.Road,
            fields.OptionalPoints("geometry") ?? [],
            fields.OptionalNumber("mmi")
        );

    public static object? Of(Quake? quake) =>
        quake is null
            ? null
            : new
            {
                lat = quake.Lat,
                lon = quake.Lon,
                magnitude = quake.Magnitude,
                depthKm = quake.DepthKm,
            };

    public static object Of(ShakingEffect effect) =>
        new
        {
            mmi = effect.Mmi,
            needShare = effect.NeedShare,
            failurePerKm = effect.FailurePerKm,
            failurePerBridge = effect.FailurePerBridge,
        };

    public static object Of(BackdropLine line) =>
        new
        {
            kind = line.Kind,
            mmi = line.Mmi,
            geometry = Of(line.Geometry),
        };

    public static IEnumerable<double[]>? Of(ImmutableArray<GeoPoint>? points) =>
        points?.Select(point => new[] { point.Lon, point.Lat });
}
