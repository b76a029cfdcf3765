using System.IO.Compression;
using System.Text;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Layers;

/// <summary>
/// Reads the large layers of a GIS file by what it holds: GeoJSON, KML, a GeoPackage or shapefiles, zipped or not.
/// </summary>
/// <param name="choose">Gives the layers to read, of those that there are.</param>
/// <param name="system">The user's coordinate system, if any.</param>
internal sealed class FeatureFile(
    Func<IReadOnlyList<string>, IEnumerable<string>> choose,
    string? system,
    ImportProgress progress,
    Action<Feature> take
)
{
    public static readonly string[] PackedKinds = [".geojson", ".json", ".gpkg", ".kml"];

    private const long LargestTextBytes = 250 << 20;

    /// <summary>For a first look at a file.</summary>
    public int MostOfALayer { get; init; } = int.MaxValue;

    /// <summary>All that the file has.</summary>
    public IReadOnlyList<string> Layers { get; private set; } = [];

    public IReadOnlyList<string> Chosen { get; private set; } = [];
    public List<string> Warnings { get; } = [];

    /// <summary>How many features had no shape.</summary>
    public int Shapeless { get; private set; }

    public static bool IsLayer(ReadOnlySpan<byte> start) =>
        Archives.IsZip(start) || GeoPackageLayers.IsGeoPackage(start) || StartsWith(start, '{') || IsKml(start);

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

    public static JsonDocument ParseJson(string file, Stream stream)
    {
        var text = WholeText(file, stream).AsMemory();
        return JsonDocument.Parse(text.Span.StartsWith("\uFEFF"u8) ? text[3..] : text, JsonPaths.Lenient);
    }

    public void Read(LargeFile file) => LayerFile.Guard(file.Name, () => Read(file, entry: null));

    private static bool IsKml(ReadOnlySpan<byte> start) => StartsWith(start, '<') && start.IndexOf("<kml"u8) >= 0;

    private static byte[] WholeText(string file, Stream stream)
    {
        using var content = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, LargestTextBytes) : 0);
        var buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and var count)
        {
            if ((stream.CanSeek ? stream.Length : content.Length + count) > LargestTextBytes)
                throw new TooLargeException(
                    file,
                    $"JSON and KML are limited to {LargestTextBytes >> 20} MB. Use an OSM extract or a GeoPackage."
                );
            content.Write(buffer, 0, count);
        }

        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }

    /// <param name="entry">Its name in the archive that it came from, which held other layers too.</param>
    private void Read(LargeFile file, string? entry, bool wasPacked = false)
    {
        using var stream = file.Open();
        var start = Start(stream);
        if (Archives.IsGzip(start) && !wasPacked)
        {
            using var unpacked = UnpackedFile.Of(
                file.Name,
                new GZipStream(stream, CompressionMode.Decompress),
                progress
            );
            Read(unpacked.File, entry: null, wasPacked: true);
        }
        else if (Archives.IsZip(start) && !wasPacked)
        {
            ReadZip(file.Name, new ZipArchive(stream));
        }
        else
        {
            using var layers =
                GeoPackageLayers.IsGeoPackage(start) ? new GeoPackageLayers(file)
                : IsKml(start) ? new KmlLayer(file.Name, WholeText(file.Name, stream))
                : JsonLayers.Open(file.Name, ParseJson(file.Name, stream));
            Take(layers, entry);
        }
    }

    private void ReadZip(string file, ZipArchive zip)
    {
        using var shapefiles = new ShapefileLayers(file, zip, _ => Encoding.Latin1);
        if (shapefiles.Names.Count > 0)
        {
            Take(shapefiles, entry: null);
            return;
        }

        var entries = Archives
            .Files(zip, PackedKinds)
            .DistinctBy(entry => entry.FullName)
            .ToDictionary(entry => entry.FullName);
        if (entries.Count == 0)
            throw new BadInputException(file, "this ZIP file holds no shapefile, GeoJSON, KML or GeoPackage.");
        foreach (var name in entries.Count == 1 ? [.. entries.Keys] : Choose([.. entries.Keys]))
        {
            using var unpacked = UnpackedFile.Of(file, entries[name], progress);
            Read(unpacked.File, entries.Count == 1 ? null : name, wasPacked: true);
        }
    }

    private IReadOnlyList<string> Choose(IReadOnlyList<string> names)
    {
        Layers = names;
        return Chosen = [.. choose(names)];
    }

    private void Take(LayerFile layers, string? entry)
    {
        foreach (var layer in entry is null ? Choose(layers.Names) : layers.Names)
        {
            foreach (var (index, row) in layers.RowsInDegrees(layer, system, progress).Take(MostOfALayer).Index())
            {
                Shapeless += row is { Shape: null, Values.Length: > 0 } ? 1 : 0;
                if (row.Shape is { } shape)
                    take(
                        Feature.Of(shape, row.Values) with
                        {
                            Layer = layer.Length > 0 ? layer : entry ?? "",
                            Number = index + 1,
                        }
                    );
            }
        }

        Warnings.AddRange(layers.Warnings);
    }
}
