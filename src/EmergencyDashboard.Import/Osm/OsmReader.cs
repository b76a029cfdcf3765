using System.IO.Compression;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadLines;

namespace EmergencyDashboard.Import.Osm;

/// <summary>Streams OpenStreetMap data once, as PBF, XML or the JSON of Overpass, and gzipped or not.</summary>
internal static class OsmReader
{
    private const int SniffedBytes = 1 << 12;

    public static bool IsOsm(ReadOnlySpan<byte> start) =>
        FeatureFile.StartsWith(start, '<') ? start.IndexOf("<osm"u8) >= 0
        : FeatureFile.StartsWith(start, '{')
            ? start.IndexOf("\"elements\""u8) >= 0 && start.IndexOf("\"features\""u8) < 0
        : start[..Math.Min(start.Length, 32)].IndexOf("OSMHeader"u8) >= 0;

    /// <summary>The first bytes of what it holds, which it may hold gzipped.</summary>
    public static byte[] Start(LargeFile file)
    {
        using var raw = file.Open();
        var start = FeatureFile.Start(raw, SniffedBytes);
        if (!Archives.IsGzip(start))
            return start;
        var unpacked = new byte[SniffedBytes];
        try
        {
            using var gzip = new GZipStream(raw, CompressionMode.Decompress);
            return unpacked[..gzip.ReadAtLeast(unpacked, unpacked.Length, throwOnEndOfStream: false)];
        }
        catch (InvalidDataException)
        {
            return start;
        }
    }

    public static void Read(LargeFile file, RoadExtract extract, ImportProgress progress)
    {
        using var raw = file.Open();
        var start = Start(file);
        var isXml = FeatureFile.StartsWith(start, '<');
        var isJson = FeatureFile.StartsWith(start, '{');
        var elements = new OsmElements(file.Name, extract, waysMayComeFirst: isXml || isJson, () =>
            progress.Reach((double)raw.Position / raw.Length)
        );
        try
        {
            using Stream unpacked = Archives.IsGzip(FeatureFile.Start(raw))
                ? new GZipStream(raw, CompressionMode.Decompress)
                : raw;
            if (isXml)
                OsmXml.Read(unpacked, elements);
            else if (isJson)
                OverpassJson.Read(unpacked, elements);
            else
                OsmPbf.Read(unpacked, elements);
        }
        catch (Exception error) when (error is not (RefusalException or OperationCanceledException))
        {
            throw new BadInputException(
                file.Name,
                "this OpenStreetMap extract is cut short or damaged. Download it again."
            );
        }

        elements.Finish();
        extract.Attribution = RoadExtract.OsmCredit;
    }
}
