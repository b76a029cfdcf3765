using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Shaking;

/// <summary>Reads a ShakeMap's grid, contours or rupture, or an event record, by what the file holds.</summary>
internal static partial class ShakingFile
{
    private const long LargestBytes = 250 << 20;

    public static ShakingSource Read(LargeFile file, ImportProgress progress, ImportNotes notes)
    {
        using var stream = file.Open();
        var start = FeatureFile.Start(stream);
        if (WebPage().IsMatch(Encoding.UTF8.GetString(start)))
            throw new BadInputException(file.Name, "it begins with a web page. Download the file itself again.");
        if (FeatureFile.StartsWith(start, '<'))
            return OfGrid(file, stream, stream.Length);
        if (FeatureFile.StartsWith(start, '{'))
            return OfJson(file, stream, progress, notes);
        if (Archives.IsZip(start) && ZippedGrid(file, stream) is { } grid)
            return grid;
        if (!FeatureFile.IsLayer(start))
            throw new BadInputException(
                file.Name,
                "this is not a ShakeMap grid.xml, a file of intensity contours or a USGS event record."
            );

        List<Feature> features = [];
        var layers = new FeatureFile(
            names =>
                names.Where(name => IntensityLayer().IsMatch(Path.GetFileName(name))).ToArray() is [_, ..] named
                    ? named
                    : names,
            system: null,
            progress,
            features.Add
        );
        layers.Read(file);
        foreach (var warning in layers.Warnings)
            notes.Warn(file.Name, "", warning);
        return OfFeatures(file.Name, features, metadata: null, notes);
    }

    [GeneratedRegex(@"\A\W*<(!doctype )?html", RegexOptions.IgnoreCase)]
    private static partial Regex WebPage();

    [GeneratedRegex(@"^(cont_)?m?mi\b", RegexOptions.IgnoreCase)]
    private static partial Regex IntensityLayer();

    private static void CheckSize(LargeFile file, long bytes)
    {
        if (bytes > LargestBytes)
            throw new TooLargeException(file.Name, $"a file of shaking is limited to {LargestBytes >> 20} MB.");
    }

    private static ShakingSource OfGrid(LargeFile file, Stream stream, long bytes)
    {
        CheckSize(file, bytes);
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

    /// <summary>Beside its features, JSON may name what they measure, and the earthquake.</summary>
    private static ShakingSource OfJson(LargeFile file, Stream stream, ImportProgress progress, ImportNotes notes)
    {
        CheckSize(file, stream.Length);
        List<Feature> features = [];
        Feature? metadata = null;
        LayerFile.Guard(file.Name, () =>
        {
            var json = JsonDocument.Parse(stream, JsonPaths.Lenient);
            using var layers = JsonLayers.Open(file.Name, json);
            var title = json.RootElement.At("name")?.ToString();
            foreach (var layer in layers.Names)
            {
                foreach (var row in layers.RowsInDegrees(layer, givenSystem: null, progress))
                {
                    if (row.Shape is { } shape)
                        features.Add(Feature.Of(shape, row.Values) with { Layer = title ?? layer });
                }
            }

            if (json.RootElement.At("metadata") is { } described)
                metadata = Feature.Of(Point.Empty, JsonPaths.Values(described));
            foreach (var warning in layers.Warnings)
                notes.Warn(file.Name, "", warning);
        });
        return OfFeatures(file.Name, features, metadata, notes);
    }

    private static ShakingSource OfFeatures(string file, List<Feature> features, Feature? metadata, ImportNotes notes)
    {
        var records = new QuakeRecords(file, notes);
        if (records.Among(features) is { } quake)
            return ShakingSource.Of(quake);
        Feature[] shapes = [.. features.Where(feature => feature.Shape.Dimension != Dimension.Point)];
        if (!shapes.Any(ContourLevels.HasLevel) && metadata is not null && records.InMetadata(metadata) is { } source)
        {
            notes.Warn(
                file,
                "",
                "it has no contours, so only the epicentre in its metadata was used, and not the extent of the rupture."
            );
            return ShakingSource.Of(source);
        }

        if (features.Any(feature => feature.Attributes.ContainsKey("rupture type")))
            throw new BadInputException(
                file,
                "this is a rupture file that names no epicentre and magnitude. Use grid.xml or cont_mmi.json."
            );
        if (shapes.Length == 0)
            throw new BadInputException(file, "it has no contours, and no earthquake with a mag.");
        return new ShakingSource(
            new ShakingContours(new ContourLevels(file, notes).Read(shapes)),
            null,
            $"the level of the highest contour around each place in {Path.GetFileName(file)}"
        );
    }
}
