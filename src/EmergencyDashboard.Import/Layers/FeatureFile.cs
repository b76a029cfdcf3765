using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Import.Options;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Converters;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;

namespace EmergencyDashboard.Import.Layers;

/// <summary>Reads a GIS layer by what the file holds: GeoJSON, a zipped shapefile or a GeoPackage.</summary>
internal static class FeatureFile
{
    private const long LargestGeoJsonBytes = 250 << 20;
    private const long LargestUnpackedBytes = 1L << 30;

    private static readonly JsonSerializerOptions Json = new() { Converters = { new GeoJsonConverterFactory() } };

    public static bool IsZip(ReadOnlySpan<byte> start) => start.StartsWith("PK\u0003\u0004"u8);

    public static bool IsLayer(ReadOnlySpan<byte> start) =>
        IsZip(start) || IsGeoPackage(start) || StartsWith(start, '{');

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
    public static void Read(LargeFile file, Regex wanted, ImportProgress progress, Action<Feature> take)
    {
        using var stream = file.Open();
        var start = Start(stream);
        var features =
            IsZip(start) ? FromShapefiles(file, stream, wanted, progress)
            : IsGeoPackage(start) ? FromGeoPackage(file, wanted, progress)
            : FromGeoJson(file, stream, progress);
        try
        {
            foreach (var feature in features.Where(feature => feature.Shape is { IsEmpty: false }))
            {
                CheckDegrees(file, feature.Shape.EnvelopeInternal);
                take(feature);
            }
        }
        catch (Exception error) when (error is not (RefusalException or OperationCanceledException))
        {
            throw new BadInputException(file.Name, $"this layer is cut short or damaged. {error.Message}");
        }
    }

    private static bool IsGeoPackage(ReadOnlySpan<byte> start) => start.StartsWith("SQLite format 3"u8);

    private static void CheckDegrees(LargeFile file, Envelope extent)
    {
        if (!Shapes.Envelope(GeoBox.World).Covers(extent))
            throw new BadInputException(
                file.Name,
                $"its coordinates, such as {Words.Exact(Math.Round(extent.MinX))}, "
                    + $"{Words.Exact(Math.Round(extent.MinY))}, are projected and not in degrees. "
                    + "Export it again in WGS 84 (EPSG:4326)."
            );
    }

    private static T[] Chosen<T>(T[] layers, Func<T, string> nameOf, Regex wanted)
    {
        T[] matching = [.. layers.Where(layer => wanted.IsMatch(nameOf(layer)))];
        return matching.Length > 0 ? matching : layers;
    }

    private static IEnumerable<Feature> FromGeoJson(LargeFile file, Stream stream, ImportProgress progress)
    {
        if (stream.Length > LargestGeoJsonBytes)
            throw new TooLargeException(
                file.Name,
                $"GeoJSON is limited to {LargestGeoJsonBytes >> 20} MB. Use an OSM extract or a GeoPackage."
            );
        using var json = JsonDocument.Parse(stream, new JsonDocumentOptions { AllowTrailingCommas = true });
        JsonElement[] features = json.RootElement.TryGetProperty("features", out var list)
            ? [.. list.EnumerateArray()]
            : [json.RootElement];
        foreach (var (index, feature) in features.Index())
        {
            progress.Reach((double)index / features.Length);
            if (ShapeOf(file, feature, index + 1) is { } shape)
                yield return Feature.Of(shape, PropertiesOf(feature));
        }
    }

    private static Geometry? ShapeOf(LargeFile file, JsonElement feature, int number)
    {
        if (!feature.TryGetProperty("geometry", out var shape) || shape.ValueKind != JsonValueKind.Object)
            return null;
        try
        {
            return shape.Deserialize<Geometry>(Json);
        }
        catch (ArgumentException) when (shape.GetProperty("type").ValueEquals("LineString"))
        {
            // A line of one point leads nowhere.
            return null;
        }
        catch (Exception error) when (error is ArgumentException or JsonException)
        {
            throw new BadInputException(file.Name, $"the shape of feature {number} cannot be read. {error.Message}");
        }
    }

    private static IEnumerable<(string, object?)> PropertiesOf(JsonElement feature) =>
        feature.TryGetProperty("properties", out var properties) && properties.ValueKind == JsonValueKind.Object
            ? properties.EnumerateObject().Select(property => (property.Name, (object?)property.Value))
            : [];

    private static IEnumerable<Feature> FromShapefiles(
        LargeFile file,
        Stream stream,
        Regex wanted,
        ImportProgress progress
    )
    {
        using var zip = new ZipArchive(stream);
        var layers = zip.Entries.Where(entry => HasExtension(entry, ".shp") && !entry.Name.StartsWith('.')).ToArray();
        if (layers.Length == 0)
            throw new BadInputException(
                file.Name,
                "this ZIP file holds no shapefile. If it holds another kind of file, unpack that."
            );
        foreach (var layer in Chosen(layers, entry => entry.Name, wanted))
        {
            var table = zip.Entries.FirstOrDefault(entry =>
                HasExtension(entry, ".dbf") && entry.FullName[..^4] == layer.FullName[..^4]
            ) ?? throw new BadInputException(file.Name, $"{layer.Name} has no .dbf file beside it.");
            using var shapes = Unpacked(file, layer);
            using var rows = Unpacked(file, table);
            var options = new ShapefileReaderOptions
            {
                Encoding = Encoding.UTF8,
                GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes,
            };
            using var reader = Shapefile.OpenRead(shapes, rows, options);
            foreach (var feature in reader)
            {
                progress.Reach((double)shapes.Position / shapes.Length);
                yield return Feature.Of(
                    feature.Geometry,
                    feature.Attributes.GetNames().Select(name => (name, (object?)feature.Attributes[name]))
                );
            }
        }

        static bool HasExtension(ZipArchiveEntry entry, string extension) =>
            entry.Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
    }

    // The reader seeks, which a stream out of an archive cannot do.
    private static FileStream Unpacked(LargeFile file, ZipArchiveEntry entry)
    {
        if (entry.Length > LargestUnpackedBytes)
            throw new TooLargeException(
                file.Name,
                $"{entry.Name} is larger than {LargestUnpackedBytes >> 30} GB once unpacked."
            );
        var unpacked = File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose);
        using (var packed = entry.Open())
            packed.CopyTo(unpacked);
        unpacked.Position = 0;
        return unpacked;
    }

    private static IEnumerable<Feature> FromGeoPackage(LargeFile file, Regex wanted, ImportProgress progress)
    {
        var source = new SqliteConnectionStringBuilder
        {
            DataSource = $"{new Uri(Path.GetFullPath(file.Path)).AbsoluteUri}?immutable=1",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        using var connection = new SqliteConnection(source.ToString());
        connection.Open();
        var decoder = new GeoPackageGeoReader();
        foreach (var (table, column) in Chosen(LayersOf(connection), layer => layer.Table, wanted))
        {
            var quoted = $"\"{table.Replace("\"", "\"\"")}\"";
            using var count = new SqliteCommand($"SELECT count(*) FROM {quoted}", connection);
            var total = Convert.ToDouble(count.ExecuteScalar(), CultureInfo.InvariantCulture);
            using var select = new SqliteCommand($"SELECT * FROM {quoted}", connection);
            using var rows = select.ExecuteReader();
            for (var done = 0; rows.Read(); done++)
            {
                progress.Reach(done / total);
                var attributes = Enumerable
                    .Range(0, rows.FieldCount)
                    .Select(field => (rows.GetName(field), (object?)rows[field]));
                if (rows[column] is byte[] shape)
                    yield return Feature.Of(decoder.Read(shape), attributes);
            }
        }
    }

    // Views are left out, since one could run for ever.
    private static (string Table, string Column)[] LayersOf(SqliteConnection connection)
    {
        const string Query =
            "SELECT table_name, column_name FROM gpkg_geometry_columns JOIN sqlite_schema ON name = "
            + "table_name WHERE type = 'table'";
        using var command = new SqliteCommand(Query, connection);
        using var rows = command.ExecuteReader();
        List<(string, string)> layers = [];
        while (rows.Read())
            layers.Add((rows.GetString(0), rows.GetString(1)));
        return [.. layers];
    }
}
