using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Osm;
using EmergencyDashboard.Import.RoadLayers;
using EmergencyDashboard.Import.RoadLines;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.RoadFiles;

/// <param name="Columns">Null for OpenStreetMap's own formats, which have tags.</param>
internal sealed record RoadsRead(RoadExtract Extract, ColumnsRead? Columns, IReadOnlyList<Problem> Warnings);

/// <summary>
/// A file of roads. It keeps what it last read, so that a changed setting does not read it all again.
/// </summary>
internal sealed partial class RoadSource(LargeFile file)
{
    public const string Formats =
        "an OpenStreetMap extract (.osm.pbf, .osm or Overpass JSON), or lines as GeoJSON, KML, a zipped shapefile or a GeoPackage";

    private Reading? _last;

    public LargeFile File => file;

    /// <summary>
    /// Tells road lines from a table of links, which may be GeoJSON too but names the ends of each link.
    /// </summary>
    public static bool Suits(LargeFile file)
    {
        using var stream = file.Open();
        var start = FeatureFile.Start(stream, bytes: 1 << 16);
        var text = Encoding.UTF8.GetString(start);
        if (Archives.IsZip(start))
            return HoldsRoads(stream);
        if (
            OsmReader.IsOsm(start)
            || GeoPackageLayers.IsGeoPackage(start)
            || start is [0x1F, 0x8B, ..] or [(byte)'B', (byte)'Z', (byte)'h', ..]
        )
            return true;
        if (!FeatureFile.IsLayer(start))
            return false;

        string[] keys = [.. JsonKey().Matches(text).Select(key => Folding.Plain(key.Groups[1].Value)).Distinct()];
        var namesEnds = keys.Any(Fields.From.Headers.Is) && keys.Any(Fields.To.Headers.Is);
        return (text.Contains("LineString", StringComparison.Ordinal) || keys.Contains("paths"))
            && (!namesEnds || keys.Contains("highway"));
    }

    public RoadsRead Read(GeoBox box, ImportOptions options, ImportProgress progress)
    {
        var key = new Key(box, options.CoordinateSystem, options.RoadLayer);
        var last = _last;
        if (last?.Key != key)
            _last = last = ReadFile(key, options, progress);
        if (last.Layers is not { } layers || (last.Roads is not null && last.Columns == options.RoadColumns))
            return last.Roads ?? throw new InvalidOperationException("An extract has its roads at once.");

        var set = new RoadLayerSet(file.Name, layers.Features, options.RoadColumns);
        var extract = set.Roads(last.Extent);
        LooseEnds.Join(extract.Lines, sharesNodes: false);
        var roads = new RoadsRead(extract, set.Columns, [.. layers.Warnings, .. set.Warnings]);
        _last = last with { Roads = roads, Columns = options.RoadColumns };
        return roads;
    }

    [GeneratedRegex(@"""([^""]{1,60})""\s*:")]
    private static partial Regex JsonKey();

    private static bool HoldsRoads(Stream stream)
    {
        try
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            return Archives.Files(zip, ".shp", ".geojson", ".gpkg", ".kml", ".osm", ".pbf").Any();
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private Reading ReadFile(Key key, ImportOptions options, ImportProgress progress)
    {
        using var unpacked = UnpackedFile.OnlyEntry(file, progress, [".osm", ".pbf", .. FeatureFile.PackedKinds]);
        var source = unpacked?.File ?? file;
        var extract = new RoadExtract(file.Name, key.Box);
        var start = OsmReader.Start(source);
        if (OsmReader.IsOsm(start))
        {
            OsmReader.Read(source, extract, progress);
            LooseEnds.Join(extract.Lines, sharesNodes: true);
            return new Reading(key) { Roads = new RoadsRead(extract, null, []) };
        }

        if (!FeatureFile.IsLayer(start))
            throw new BadInputException(
                file.Name,
                start.AsSpan().StartsWith("BZh"u8) ? "it is packed with bzip2. Unpack it, or use the .osm.pbf extract."
                    : Archives.IsGzip(start) ? "this gzip file is cut short or damaged. Download it again."
                    : $"this is not a file of roads. Use {Formats}."
            );

        // A line is kept whole, since one long stretch may cross the edge of the box.
        var layers = LayerReading.Of(source, ImportSetting.RoadLayer, options, progress, feature =>
            feature.Parts.Sum(part => part.Count(extract.Takes)) > 0
        );
        return new Reading(key) { Layers = layers, Extent = extract.Extent };
    }

    private sealed record Key(GeoBox Box, string? System, string? Layer);

    private sealed record Reading(Key Key)
    {
        public LayerReading? Layers { get; init; }
        public GeoBox? Extent { get; init; }
        public RoadsRead? Roads { get; init; }
        public ImmutableDictionary<RoadField, string>? Columns { get; init; }
    }
}
