using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.RoadLines;
using ProtoBuf;

namespace EmergencyDashboard.Import.Osm;

/// <summary>One block of an .osm.pbf file. OsmSharp is not used, since it fails on partial metadata.</summary>
internal sealed class OsmPbf(PbfBlock block, OsmElements elements)
{
    // The format's own limits.
    private const int LongestHeader = 64 << 10;
    private const int LongestBlock = 32 << 20;

    private readonly string[] _texts = [.. block.Texts.Utf8.Select(text => Encoding.UTF8.GetString(text).Trim())];

    public static void Read(Stream stream, OsmElements elements)
    {
        var length = new byte[4];

        // Each message is parsed before the next is read, so one buffer serves them all.
        var buffer = new ArrayBufferWriter<byte>();
        while (stream.Read(length, 0, 1) > 0)
        {
            stream.ReadExactly(length, 1, 3);
            var header = Parse<PbfBlobHeader>(
                Next(stream, buffer, BinaryPrimitives.ReadInt32BigEndian(length), LongestHeader)
            );
            var bytes = Unpacked(
                elements.FileName,
                buffer,
                Parse<PbfBlob>(Next(stream, buffer, header.Bytes, LongestBlock))
            );
            if (header.Type == "OSMData")
                new OsmPbf(Parse<PbfBlock>(bytes), elements).Read();
            else if (header.Type != "OSMHeader")
                throw new InvalidDataException();
            else if (Parse<PbfFileHeader>(bytes).RequiredFeatures.Contains("HistoricalInformation"))
                throw elements.NotTheRoadsOfToday("a history file");
        }
    }

    private static T Parse<T>(ReadOnlyMemory<byte> bytes) => Serializer.Deserialize<T>(bytes);

    private static Memory<byte> Next(Stream stream, ArrayBufferWriter<byte> buffer, int length, int longest)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, longest);
        var bytes = buffer.GetMemory(length)[..length];
        stream.ReadExactly(bytes.Span);
        return bytes;
    }

    private static Memory<byte> Unpacked(string file, ArrayBufferWriter<byte> buffer, PbfBlob blob)
    {
        if ((blob.Lz4 ?? blob.Zstandard) is not null)
            throw new BadInputException(
                file,
                $"its blocks are packed with {(blob.Lz4 is null ? "Zstandard" : "LZ4")}, and only the usual zlib "
                    + "can be read. Use an extract from Geofabrik, or write it again with `osmium cat`."
            );
        if (blob.Zlib is null)
            return blob.Raw ?? throw new InvalidDataException();
        using var zlib = new ZLibStream(new MemoryStream(blob.Zlib), CompressionMode.Decompress);
        var bytes = Next(zlib, buffer, blob.UnpackedBytes, LongestBlock);

        // Reading to the end is what checks the sum.
        return zlib.ReadByte() < 0 ? bytes : throw new InvalidDataException();
    }

    private void Read()
    {
        foreach (var group in block.Groups)
        {
            foreach (var node in group.Nodes)
                elements.Node(node.Id, Point(node.Lon, node.Lat), TagsOf(node.Keys, node.Values));
            if (group.Dense is { } dense)
                Read(dense);
            foreach (var way in group.Ways)
            {
                for (var index = 1; index < way.Nodes.Length; index++)
                    way.Nodes[index] += way.Nodes[index - 1];
                elements.Way(way.Id, way.Info?.Number, way.Nodes, TagsOf(way.Keys, way.Values));
            }

            foreach (var relation in group.Relations)
                elements.Relation(TagsOf(relation.Keys, relation.Values));
        }
    }

    private void Read(PbfDenseNodes dense)
    {
        var (id, lon, lat) = (0L, 0L, 0L);
        var next = 0;
        List<(string, string)> tags = [];
        for (var index = 0; index < dense.Ids.Length; index++)
        {
            (id, lon, lat) = (id + dense.Ids[index], lon + dense.Lons[index], lat + dense.Lats[index]);
            tags.Clear();
            for (; next < dense.Tags.Length && dense.Tags[next] != 0; next += 2)
            {
                if (_texts[dense.Tags[next + 1]] is { Length: > 0 } value)
                    tags.Add((_texts[dense.Tags[next]], value));
            }

            next++;
            elements.Node(id, Point(lon, lat), tags.Count == 0 ? Tags.None : new Tags([.. tags]));
        }
    }

    private GeoPoint Point(long lon, long lat) =>
        new(
            (block.LonOffset + (block.NanodegreesPerUnit * lon)) / 1e9,
            (block.LatOffset + (block.NanodegreesPerUnit * lat)) / 1e9
        );

    private Tags TagsOf(int[] keys, int[] values) =>
        new([
            .. keys.Zip(values, (key, value) => (_texts[key], Value: _texts[value])).Where(tag => tag.Value.Length > 0),
        ]);
}
