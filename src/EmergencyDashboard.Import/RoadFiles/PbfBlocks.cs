using System.Buffers.Binary;
using System.Text;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Import.RoadFiles;

/// <summary>
/// Walks the blocks of a PBF file without unpacking them. The library takes some cut files for whole ones, and cannot
/// say which packing it lacks.
/// </summary>
internal static class PbfBlocks
{
    private const int LongestHeader = 64 << 10;
    private const int SizeField = 3;

    private static readonly Dictionary<int, string> OtherPackings = new()
    {
        [4] = "LZMA",
        [5] = "bzip2",
        [6] = "LZ4",
        [7] = "Zstandard",
    };

    public static void Check(string name, Stream stream)
    {
        var length = new byte[4];
        while (stream.Position < stream.Length)
        {
            stream.ReadExactly(length);
            var headerBytes = BinaryPrimitives.ReadInt32BigEndian(length);
            if (headerBytes is <= 0 or > LongestHeader)
                throw new InvalidDataException();
            var blockBytes = Fields(stream, stream.Position + headerBytes)[SizeField];
            var end = stream.Position + blockBytes;
            if (end > stream.Length)
                throw new EndOfStreamException();
            if (
                Fields(stream, end).Keys.Select(OtherPackings.GetValueOrDefault).OfType<string>().FirstOrDefault() is
                { } packing
            )
                throw new BadInputException(
                    name,
                    $"its blocks are packed with {packing}, and only the usual zlib can be read. "
                        + "Use an extract from Geofabrik, or write it again with `osmium cat`."
                );
        }

        stream.Position = 0;
    }

    /// <summary>By field number: the value of a number, or the length of anything else.</summary>
    private static Dictionary<int, long> Fields(Stream stream, long end)
    {
        var fields = new Dictionary<int, long>();
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        while (stream.Position < end)
        {
            var key = reader.Read7BitEncodedInt();
            var value = reader.Read7BitEncodedInt64();
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            fields[key >> 3] = value;
            if ((key & 7) == 2)
                stream.Position += value;
        }

        return fields;
    }
}
