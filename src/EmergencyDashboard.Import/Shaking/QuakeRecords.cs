using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Shaking;

/// <summary>Finds the earthquake in a catalogue's record, or in the metadata of a ShakeMap's file.</summary>
internal sealed class QuakeRecords(string file, ImportNotes notes)
{
    // USGS counts depth from sea level, so a source inside a mountain has a small negative one.
    private const double HighestSourceKm = 5;

    /// <summary>Null if none of them is a point with a magnitude.</summary>
    public Quake? Among(IEnumerable<Feature> features)
    {
        Feature[] records = [.. features.Where(record => record.Shape is Point && Magnitude(record) is not null)];
        if (records.Length > 1)
            throw new BadInputException(
                file,
                $"it lists {Words.Number(records.Length)} earthquakes. Use the record of one."
            );
        return records is [{ Shape: Point point } only] ? At(point.Y, point.X, only, point.Z) : null;
    }

    /// <summary>Null unless it gives both a place and a magnitude.</summary>
    public Quake? InMetadata(Feature metadata) =>
        Number(metadata, "lat", "latitude") is { } lat && Number(metadata, "lon", "longitude") is { } lon
            ? At(lat, lon, metadata, double.NaN)
            : null;

    private static double? Magnitude(Feature record) => Number(record, "mag", "magnitude");

    private static double? Number(Feature record, params string[] names) =>
        names
            .Select(name =>
                double.TryParse(record.Attributes.GetValueOrDefault(name), CultureInfo.InvariantCulture, out var value)
                    ? value
                    : (double?)null
            )
            .FirstOrDefault(value => value is not null);

    /// <param name="third">The point's third coordinate, which is a depth to USGS and a height to others.</param>
    private Quake? At(double lat, double lon, Feature record, double third) =>
        Magnitude(record) is { } magnitude
            ? new Quake(lat, lon, magnitude, DepthKm(Number(record, "depth", "depth_km", "depthKm") ?? third))
            : null;

    private double DepthKm(double given)
    {
        if (!double.IsFinite(given))
        {
            notes.Warn(file, "", $"it gives no depth, so {Words.Exact(Quake.UsualDepthKm)} km was assumed.");
            return Quake.UsualDepthKm;
        }

        var depth = given <= -HighestSourceKm ? -given : Math.Max(0, given);

        // No earthquake is much deeper than the limit, so a far larger number is in metres.
        var km = depth >= 1000 ? depth / 1000 : depth;
        if (km != given)
            notes.Warn(
                file,
                "",
                $"its depth, {Words.Exact(given)}, was taken as {Words.Exact(km)} km below the surface."
            );
        return km;
    }
}
