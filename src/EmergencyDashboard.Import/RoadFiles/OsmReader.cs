using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using OsmSharp;
using OsmSharp.Streams;

namespace EmergencyDashboard.Import.RoadFiles;

/// <summary>Streams an OpenStreetMap extract once, and keeps only the nodes inside the box.</summary>
internal sealed class OsmReader(RoadExtract extract)
{
    private const double UnitsPerDegree = 1e7;
    private const int ElementsBetweenReports = 20_000;

    private readonly List<long> _ids = [];
    private readonly List<(int Lon, int Lat)> _places = [];
    private bool _isSorted = true;

    public static void Read(LargeFile file, RoadExtract extract, ImportProgress progress)
    {
        using var raw = file.Open();
        var isGzipped = FeatureFile.Start(raw) is [0x1F, 0x8B, ..];
        try
        {
            var start = isGzipped ? UnpackedStart(raw) : FeatureFile.Start(raw);
            var isXml = FeatureFile.StartsWith(start, '<');
            CheckKind(file, start, isXml);
            if (!isXml && !isGzipped)
                PbfBlocks.Check(file.Name, raw);

            using Stream unpacked = isGzipped ? new GZipStream(raw, CompressionMode.Decompress) : raw;
            using OsmStreamSource source = isXml ? new XmlOsmStreamSource(unpacked) : new PBFOsmStreamSource(unpacked);
            new OsmReader(extract).Read(source, isXml, () => progress.Reach((double)raw.Position / raw.Length));
        }
        catch (Exception error) when (error is not (RefusalException or OperationCanceledException))
        {
            throw new BadInputException(
                file.Name,
                "this OpenStreetMap extract is cut short or damaged. Download it again."
            );
        }

        extract.Attribution = RoadExtract.OsmCredit;
    }

    private static byte[] UnpackedStart(Stream raw)
    {
        var start = new byte[512];
        using (var unpacked = new GZipStream(raw, CompressionMode.Decompress, leaveOpen: true))
            start = start[..unpacked.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        raw.Position = 0;
        return start;
    }

    private static void CheckKind(LargeFile file, ReadOnlySpan<byte> start, bool isXml)
    {
        if (start.StartsWith("BZh"u8))
            throw new BadInputException(file.Name, "it is packed with bzip2. Unpack it, or use the .osm.pbf extract.");
        if (start.IndexOf(isXml ? "<osm"u8 : "OSMHeader"u8) < 0)
            throw new BadInputException(
                file.Name,
                "this is not a file of roads. Use an OpenStreetMap extract (.osm.pbf, .osm or gzipped), "
                    + "or lines as GeoJSON, a zipped shapefile or a GeoPackage."
            );
    }

    private static string? Tag(OsmGeo element, string key) =>
        element.Tags is { } tags && tags.TryGetValue(key, out var value) && value.Length > 0 ? value : null;

    private static BackdropKind? SceneryOf(Way way)
    {
        if (Tag(way, "waterway") is "river" or "canal")
            return BackdropKind.River;
        if (Tag(way, "natural") == "water" && way.Nodes[0] == way.Nodes[^1])
            return BackdropKind.Lake;
        return Tag(way, "boundary") == "administrative" ? BackdropKind.Boundary : null;
    }

    // Mappers write 1234, 1,234 or 1 234. Anything else, such as a range, is no count.
    private static double? PopulationOf(Node node)
    {
        var text = Tag(node, "population")?.Trim() ?? "";
        var isCount = Regex.IsMatch(text, @"^([0-9]{1,9}|[0-9]{1,3}([ ,.'][0-9]{3}){1,2})$");
        return isCount ? double.Parse([.. text.Where(char.IsAsciiDigit)], CultureInfo.InvariantCulture) : null;
    }

    /// <param name="waysMayComeFirst">As they do in the XML that Overpass writes.</param>
    private void Read(OsmStreamSource source, bool waysMayComeFirst, Action report)
    {
        List<Way> waiting = [];
        var count = 0L;
        while (source.MoveNext(ignoreNodes: false, ignoreWays: false, ignoreRelations: true))
        {
            if (++count % ElementsBetweenReports == 0)
                report();
            var element = source.Current();
            if (element is Node node)
                Add(node);
            if (element is not Way { Nodes.Length: > 1 } way || !(IsRoad(way) || SceneryOf(way) is not null))
                continue;
            if (waysMayComeFirst || extract.Extent is null)
                waiting.Add(way);
            else
                Add(way);
        }

        waiting.ForEach(Add);
    }

    private static bool IsRoad(Way way) => Tag(way, "highway") is not null || Tag(way, "route") == "ferry";

    private void Add(Node node)
    {
        if (node is not { Id: { } id, Longitude: { } lon, Latitude: { } lat } || !extract.Takes(new GeoPoint(lon, lat)))
            return;
        _isSorted &= _ids.Count == 0 || _ids[^1] < id;
        _ids.Add(id);
        _places.Add(((int)Math.Round(lon * UnitsPerDegree), (int)Math.Round(lat * UnitsPerDegree)));
        if (node.Tags is not { Count: > 0 })
            return;
        if (RoadTraits.IsSet(Tag(node, "ford")))
            extract.Fords.Add(id);
        if (Tag(node, "place") is "city" or "town" or "village" or "hamlet" && Tag(node, "name") is { } name)
        {
            var place = new Zone($"osm{id}", 0)
            {
                Name = name,
                Lat = Math.Round(lat, 7),
                Lon = Math.Round(lon, 7),
            };
            extract.Places.Add(place with { Population = PopulationOf(node) });
        }
    }

    private void Add(Way way)
    {
        var traits = IsRoad(way) ? RoadTraits.Of(key => Tag(way, key)) : null;
        var scenery = SceneryOf(way);
        foreach (var run in RunsInsideTheBox(way))
        {
            GeoPoint[] points =
            [
                .. run.Select(index => new GeoPoint(
                    _places[index].Lon / UnitsPerDegree,
                    _places[index].Lat / UnitsPerDegree
                )),
            ];
            if (traits is not null)
                extract.Lines.Add(new RoadLine(points, [.. run.Select(index => _ids[index])], traits));
            if (scenery is { } kind)
                extract.Scenery.Add((kind, points));
        }
    }

    private IEnumerable<List<int>> RunsInsideTheBox(Way way)
    {
        if (!_isSorted)
            CollectionsMarshal.AsSpan(_ids).Sort(CollectionsMarshal.AsSpan(_places));
        _isSorted = true;

        List<int> run = [];
        foreach (var index in way.Nodes.Select(id => _ids.BinarySearch(id)).Append(-1))
        {
            if (index >= 0)
            {
                run.Add(index);
                continue;
            }

            if (run.Count > 1)
                yield return run;
            run = run.Count == 0 ? run : [];
        }
    }
}
