using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.RoadFiles;

/// <summary>
/// A file of roads. It keeps what it last read, so that a changed setting does not read it all again.
/// </summary>
internal sealed partial class RoadSource(LargeFile file)
{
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
            return HoldsShapefile(stream);
        if (!FeatureFile.StartsWith(start, '{'))
            return FeatureFile.IsLayer(start)
                || start is [0x1F, 0x8B, ..] or [(byte)'B', (byte)'Z', (byte)'h', ..]
                || text.Contains("OSMHeader", StringComparison.Ordinal)
                || text.Contains("<osm", StringComparison.Ordinal);

        string[] keys = [.. JsonKey().Matches(text).Select(key => Folding.Plain(key.Groups[1].Value)).Distinct()];
        var namesEnds = keys.Any(Fields.From.Headers.Is) && keys.Any(Fields.To.Headers.Is);
        return text.Contains("LineString", StringComparison.Ordinal) && (!namesEnds || keys.Contains("highway"));
    }

    /// <param name="system">The user's coordinate system, if any.</param>
    public RoadExtract Read(GeoBox box, string? system, ImportProgress progress)
    {
        if (_last is { } last && last.Box == box && last.System == system)
            return last.Extract;

        var extract = new RoadExtract(file.Name, box);
        if (IsLayer())
            FeatureFile.Read(file, RoadLayer(), system, progress, feature => Add(feature, extract));
        else
            OsmReader.Read(file, extract, progress);
        _last = new Reading(box, system, extract);
        return extract;
    }

    [GeneratedRegex("(?<!rail)road|highway", RegexOptions.IgnoreCase)]
    private static partial Regex RoadLayer();

    [GeneratedRegex(@"""([^""]{1,60})""\s*:")]
    private static partial Regex JsonKey();

    private static bool HoldsShapefile(Stream stream)
    {
        try
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            return Archives.Files(zip, ".shp").Any();
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static void Add(Feature feature, RoadExtract extract)
    {
        var tags = feature.Attributes;
        var isRoad = tags.ContainsKey("highway") || tags.ContainsKey("fclass");
        if (isRoad || tags.ContainsKey("osm_id") || tags.ContainsKey("@id"))
            extract.Attribution = RoadExtract.OsmCredit;
        var isOther =
            !isRoad && (tags.ContainsKey("waterway") || tags.ContainsKey("railway") || tags.ContainsKey("boundary"));
        if (isOther || RoadTraits.Of(tags.GetValueOrDefault) is not { } traits)
            return;
        foreach (var line in feature.Lines())
        {
            // A line is kept whole, since one long stretch may cross the edge of the box.
            var pointsInside = line.Count(extract.Takes);
            if (pointsInside > 0)
                extract.Lines.Add(new RoadLine(line, Joints(line, traits, extract.Lines.Count), traits));
        }
    }

    // Lines meet where they have the same point, but nothing meets a bridge or a tunnel between its ends.
    private static long[] Joints(GeoPoint[] line, RoadTraits traits, int lineNumber)
    {
        var isApart = traits.IsBridge || traits.IsTunnel;
        return
        [
            .. line.Select(
                (point, index) => isApart && index > 0 && index < line.Length - 1 ? Alone(index) : Shared(point)
            ),
        ];

        long Alone(int index) => -1 - (((long)lineNumber << 24) + index);

        static long Shared(GeoPoint point) =>
            ((long)Math.Round((point.Lat + 90) * 1e7) << 32) + (long)Math.Round((point.Lon + 180) * 1e7);
    }

    private bool IsLayer()
    {
        using var stream = file.Open();
        return FeatureFile.IsLayer(FeatureFile.Start(stream));
    }

    private sealed record Reading(GeoBox Box, string? System, RoadExtract Extract);
}
