using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Shaking;

/// <param name="Quake">Set where the shaking is worked out from an epicentre.</param>
/// <param name="Origin">Ends the sentence "Shaking is …".</param>
internal sealed record ShakingSource(IShaking Shaking, Quake? Quake, string Origin)
{
    public static ShakingSource Of(Quake quake)
    {
        var checks = new Checks();
        quake.Check(checks, "");
        BadInputException.ThrowIfErrors("earthquake", checks.Problems);
        var origin =
            $"estimated for magnitude {Words.Exact(quake.Magnitude)} at {Words.Exact(quake.Lat)}, "
            + $"{Words.Exact(quake.Lon)}, {Words.Exact(quake.DepthKm)} km deep, as if from one point. "
            + "Along a long rupture it is stronger, so use a ShakeMap when there is one";
        return new ShakingSource(new QuakeShaking(quake), quake, origin);
    }
}

/// <summary>Reads a ShakeMap grid, its contours or a USGS event record, by what the file holds.</summary>
internal static partial class ShakingFile
{
    private const long LargestGridBytes = 250 << 20;

    private static readonly string[] LevelNames = ["value", "PARAMVALUE", "mmi", "intensity"];

    public static ShakingSource Read(LargeFile file, ImportProgress progress)
    {
        using var stream = file.Open();
        var start = FeatureFile.Start(stream);
        if (FeatureFile.StartsWith(start, '<'))
            return OfGrid(file, stream, stream.Length);
        if (Archives.IsZip(start) && ZippedGrid(file, stream) is { } grid)
            return grid;
        if (!FeatureFile.IsLayer(start))
            throw new BadInputException(
                file.Name,
                "this is not a ShakeMap grid.xml, a file of intensity contours or a USGS event record."
            );

        List<Feature> features = [];
        FeatureFile.Read(file, IntensityLayer(), system: null, progress, features.Add);
        Quake[] quakes = [.. features.Select(QuakeOf).OfType<Quake>()];
        if (quakes.Length > 1)
            throw new BadInputException(
                file.Name,
                $"it lists {Words.Number(quakes.Length)} earthquakes. Use the record of one."
            );
        return quakes.Length == 1 ? ShakingSource.Of(quakes[0]) : OfContours(file, features);
    }

    [GeneratedRegex(@"^(cont_)?m?mi\b", RegexOptions.IgnoreCase)]
    private static partial Regex IntensityLayer();

    private static ShakingSource OfGrid(LargeFile file, Stream stream, long bytes)
    {
        if (bytes > LargestGridBytes)
            throw new TooLargeException(file.Name, $"a grid is limited to {LargestGridBytes >> 20} MB.");
        return new ShakingSource(
            ShakeMapGrid.Read(file.Name, stream),
            null,
            $"from the grid in {Path.GetFileName(file.Name)}"
        );
    }

    private static ShakingSource? ZippedGrid(LargeFile file, Stream stream)
    {
        try
        {
            using var zip = new ZipArchive(stream);
            var entry = zip.Entries.FirstOrDefault(entry =>
                entry.Name.EndsWith("grid.xml", StringComparison.OrdinalIgnoreCase) && !entry.Name.StartsWith('.')
            );
            using var grid = entry?.Open();
            return entry is null || grid is null ? null : OfGrid(file, grid, entry.Length);
        }
        catch (InvalidDataException)
        {
            throw new BadInputException(file.Name, "this ZIP file is cut short or damaged. Download it again.");
        }
    }

    private static double? Number(Feature feature, string name) =>
        double.TryParse(feature.Attributes.GetValueOrDefault(name), CultureInfo.InvariantCulture, out var value)
            ? value
            : null;

    private static Quake? QuakeOf(Feature feature)
    {
        if (feature.Shape is not Point point || Number(feature, "mag") is not { } magnitude)
            return null;
        return new Quake(
            point.Y,
            point.X,
            magnitude,
            double.IsFinite(point.Z) ? Math.Max(0, point.Z) : Quake.UsualDepthKm
        );
    }

    private static ShakingSource OfContours(LargeFile file, List<Feature> features)
    {
        List<(double Mmi, Geometry Shape)> contours = [];
        foreach (var feature in features.Where(feature => feature.Shape.Dimension != Dimension.Point))
        {
            var unit = feature.Attributes.GetValueOrDefault("units", "mmi").ToLowerInvariant();
            var level = LevelNames.Select(name => Number(feature, name)).FirstOrDefault(value => value is not null);
            if (level is null)
                throw new BadInputException(file.Name, "one of its shapes has no intensity under value or PARAMVALUE.");
            if (unit is not ("mmi" or "intensity") || level is not (>= 1 and <= ShakingEffect.HighestMmi))
                throw new BadInputException(
                    file.Name,
                    "its contours are not of intensity (MMI), from 1 to 12. Use cont_mmi.json."
                );
            contours.Add((level.Value, feature.Shape));
        }

        if (contours.Count == 0)
            throw new BadInputException(file.Name, "it has no contours, and no earthquake with a mag.");
        var origin = $"the level of the highest contour around each place in {Path.GetFileName(file.Name)}";
        return new ShakingSource(new ShakingContours(contours), null, origin);
    }
}
