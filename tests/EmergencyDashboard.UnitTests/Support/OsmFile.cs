using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using OsmSharp.Streams;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>A small invented extract on the equator, where positions are in kilometres east and north.</summary>
internal sealed class OsmFile
{
    private const double KmPerDegree = 111.195;

    private readonly Dictionary<(double, double), long> _ids = [];
    private readonly List<XElement> _nodes = [];
    private readonly List<XElement> _ways = [];

    public static string Zones(params (string Name, double East, double North)[] places) =>
        "name,population,lat,lon\n"
        + string.Concat(
            places.Select(place =>
                FormattableString.Invariant(
                    $"{place.Name},1000,{place.North / KmPerDegree:0.0000000},{place.East / KmPerDegree:0.0000000}\n"
                )
            )
        );

    /// <param name="tags">Such as "highway=primary oneway=yes".</param>
    public OsmFile Way(string tags, params (double East, double North)[] points)
    {
        var nodes = points.Select(point => new XElement("nd", new XAttribute("ref", IdOf(point)))).ToArray();
        _ways.Add(new XElement("way", Record(_ways.Count + 1), nodes, Tags(tags)));
        return this;
    }

    public OsmFile Node(string tags, double east, double north)
    {
        _nodes[(int)IdOf((east, north)) - 1].Add(Tags(tags));
        return this;
    }

    public byte[] Xml(bool waysFirst = false) =>
        Encoding.UTF8.GetBytes(
            new XElement(
                "osm",
                new XAttribute("version", "0.6"),
                waysFirst ? _ways.Concat(Enumerable.Reverse(_nodes)) : _nodes.Concat(_ways)
            ).ToString()
        );

    public byte[] Gzipped()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
            gzip.Write(Xml());
        return packed.ToArray();
    }

    public byte[] Pbf()
    {
        var packed = new MemoryStream();
        var target = new PBFOsmStreamTarget(packed, compress: true);
        target.RegisterSource(new XmlOsmStreamSource(new MemoryStream(Xml())));
        target.Pull();
        target.Flush();
        return packed.ToArray();
    }

    private static XAttribute[] Record(long id) =>
        [
            new("id", id),
            new("version", 1),
            new("changeset", 1),
            new("uid", 1),
            new("user", "u"),
            new("timestamp", "2020-01-01T00:00:00Z"),
        ];

    private static IEnumerable<XElement> Tags(string tags) =>
        tags.Split(' ')
            .Select(tag => tag.Split('='))
            .Select(tag => new XElement("tag", new XAttribute("k", tag[0]), new XAttribute("v", tag[1])));

    private long IdOf((double East, double North) point)
    {
        if (_ids.TryAdd(point, _ids.Count + 1))
            _nodes.Add(
                new XElement(
                    "node",
                    Record(_ids.Count),
                    new XAttribute("lat", Math.Round(point.North / KmPerDegree, 7)),
                    new XAttribute("lon", Math.Round(point.East / KmPerDegree, 7))
                )
            );
        return _ids[point];
    }
}
