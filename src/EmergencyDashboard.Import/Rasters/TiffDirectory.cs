using System.Buffers.Binary;
using EmergencyDashboard.Import.Layers;

namespace EmergencyDashboard.Import.Rasters;

/// <summary>
/// Checks the sizes that a TIFF claims against the file. The library sets memory aside for them before it looks, so a
/// few damaged bytes could take all that the machine has.
/// </summary>
internal sealed class TiffDirectory(Stream stream)
{
    private const int MostCellsAcross = 5_000_000;
    private const int MostBands = 1000;
    private const int MostEntries = 1000;

    // By the number of a type.
    private static readonly int[] TypeBytes = [1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8];

    private readonly Dictionary<Tag, (ulong Count, ulong First)> _entries = [];
    private bool _isLittleEndian;

    private enum Tag
    {
        Columns = 256,
        Rows = 257,
        StripStarts = 273,
        Bands = 277,
        RowsPerStrip = 278,
        TileColumns = 322,
        TileRows = 323,
        TileStarts = 324,
        Depth = 32997,
    }

    /// <returns>The number of bands.</returns>
    public int Check()
    {
        Read();
        var (columns, rows, bands) = (Single(Tag.Columns, 0), Single(Tag.Rows, 0), Single(Tag.Bands, 1));
        var blocks =
            _entries.ContainsKey(Tag.TileColumns) || _entries.ContainsKey(Tag.TileRows)
                ? Math.Ceiling(columns / Single(Tag.TileColumns, 0)) * Math.Ceiling(rows / Single(Tag.TileRows, 0))
                : Math.Ceiling(rows / Single(Tag.RowsPerStrip, rows));
        var listed = Math.Max(
            _entries.GetValueOrDefault(Tag.StripStarts).Count,
            _entries.GetValueOrDefault(Tag.TileStarts).Count
        );
        if (
            !(
                Math.Max(columns, rows) <= MostCellsAcross
                && bands <= MostBands
                && blocks <= listed
                && Single(Tag.Depth, 1) == 1
            )
        )
            throw new DamageException("The sizes in its header do not fit together.");
        stream.Position = 0;
        return (int)bands;
    }

    private double Single(Tag tag, double usual) =>
        !_entries.TryGetValue(tag, out var entry) ? usual
        : entry.Count == 1 ? entry.First
        : double.NaN;

    private void Read()
    {
        stream.Position = 0;
        _isLittleEndian = stream.ReadByte() == 'I';
        stream.Position = 2;
        var width = Next(2) == 43 ? 8 : 4;
        stream.Position = width;
        stream.Position = checked((long)Next(width));
        var entries = Next(width == 8 ? 8 : 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(entries, (ulong)MostEntries);
        for (var index = 0UL; index < entries; index++)
        {
            var (tag, bytes, count) = ((Tag)Next(2), TypeBytes.ElementAtOrDefault((int)Next(2)), Next(width));
            if ((double)count * Math.Max(1, bytes) > stream.Length)
                throw new EndOfStreamException();
            var end = stream.Position + width;
            if (
                !_entries.TryAdd(tag, (count, bytes is 2 or 4 or 8 && bytes <= width ? Next(bytes) : ulong.MaxValue))
                && Enum.IsDefined(tag)
            )
                throw new InvalidDataException();
            stream.Position = end;
        }
    }

    private ulong Next(int length)
    {
        Span<byte> bytes = stackalloc byte[8];
        stream.ReadExactly(_isLittleEndian ? bytes[..length] : bytes[^length..]);
        return _isLittleEndian
            ? BinaryPrimitives.ReadUInt64LittleEndian(bytes)
            : BinaryPrimitives.ReadUInt64BigEndian(bytes);
    }
}
