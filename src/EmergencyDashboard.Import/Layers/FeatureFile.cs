using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Layers;

/// <summary>Reads a large GIS layer by what the file holds: GeoJSON, a zipped shapefile or a GeoPackage.</summary>
internal static class FeatureFile
{
    private const long LargestGeoJsonBytes = 250 << 20;

    public static bool IsLayer(ReadOnlySpan<byte> start) =>
        Archives.IsZip(start) || GeoPackageLayers.IsGeoPackage(start) || StartsWith(start, '{');

    /// <summary>Of text, after any byte order mark and white space.</summary>
    public static bool StartsWith(ReadOnlySpan<byte> start, char first) =>
        start.TrimStart("\uFEFF \t\r\n"u8).StartsWith((byte)first);

    public static byte[] Start(Stream stream, int bytes = 512)
    {
        var start = new byte[bytes];
        var length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return start[..length];
    }

    /// <param name="wanted">Among several layers, those whose names match this are read, or else all.</param>
    /// <param name="system">The user's coordinate system, if any.</param>
    public static void Read(LargeFile file, Regex wanted, string? system, ImportProgress progress, Action<Feature> take)
    {
        using var stream = file.Open();
        LayerFile.Guard(file.Name, () =>
        {
            using var layers = Open(file, stream);
            string[] matching = [.. layers.Names.Where(name => wanted.IsMatch(Path.GetFileName(name)))];
            foreach (var layer in matching.Length > 0 ? matching : layers.Names)
            {
                foreach (var row in layers.RowsInDegrees(layer, system, progress))
                {
                    if (row.Shape is { } shape)
                        take(Feature.Of(shape, row.Values) with { Layer = layer });
                }
            }
        });
    }

    private static LayerFile Open(LargeFile file, Stream stream)
    {
        var start = Start(stream);
        if (GeoPackageLayers.IsGeoPackage(start))
            return new GeoPackageLayers(file);
        if (Archives.IsZip(start))
            return OpenShapefiles(file.Name, new ZipArchive(stream));
        if (stream.Length > LargestGeoJsonBytes)
            throw new TooLargeException(
                file.Name,
                $"GeoJSON is limited to {LargestGeoJsonBytes >> 20} MB. Use an OSM extract or a GeoPackage."
            );
        return new GeoJsonLayer(file.Name, JsonDocument.Parse(stream, JsonPaths.Lenient));
    }

    private static ShapefileLayers OpenShapefiles(string file, ZipArchive zip) =>
        Archives.Files(zip, ".shp").Any()
            ? new ShapefileLayers(file, zip, _ => Encoding.Latin1)
            : throw new BadInputException(
                file,
                "this ZIP file holds no shapefile. If it holds another kind of file, unpack that."
            );
}
