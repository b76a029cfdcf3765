using System.Numerics;
using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Rasters;

/// <summary>Reads only the tiles or strips of a GeoTIFF that a window touches.</summary>
internal sealed class GeoTiff : IRaster
{
    private const int LargestTileBytes = 128 << 20;
    private const int LargestPackedBytes = 600 << 20;

    private readonly string _file;
    private readonly Tiff _tiff;
    private readonly long[] _blockBytes;
    private readonly int _cellBytes;
    private readonly Decoder _decode;
    private readonly bool _holdsSteps;
    private readonly double? _noData;
    private readonly (double Factor, double Offset) _scaling;

    // The library would otherwise print its own complaints. It also reports each by what a call returns.
    static GeoTiff() => Tiff.SetErrorHandler(new Silence());

    public GeoTiff(string file, Stream stream)
    {
        _file = file;
        if (new TiffDirectory(stream).Check() is > 1 and var bands)
            throw new BadInputException(
                file,
                $"it has {Words.Number(bands)} bands, and a raster of people has one. Save the one that counts all the people by itself, with `gdal_translate -b 1` if it is the first."
            );
        _tiff = Tiff.ClientOpen(file, "r", stream, new TiffStream()) ?? throw new InvalidDataException();
        if (Whole(TiffTag.PHOTOMETRIC) == (int)Photometric.PALETTE)
            throw new BadInputException(file, "its cells hold colours, and not counts of people.");
        CheckPacking((Compression)Whole(TiffTag.COMPRESSION));
        _cellBytes = Whole(TiffTag.BITSPERSAMPLE) / 8;
        _decode = DecoderOf((SampleFormat)Whole(TiffTag.SAMPLEFORMAT), Whole(TiffTag.BITSPERSAMPLE));
        _blockBytes = CheckedBlocks(stream.Length);

        // The library cannot add up the steps between 64-bit cells, so it is told that there are none.
        _holdsSteps = _cellBytes == 8 && _tiff.GetField(TiffTag.PREDICTOR)?[0].ToInt() == (int)Predictor.HORIZONTAL;
        if (_holdsSteps)
            _tiff.SetField(TiffTag.PREDICTOR, Predictor.NONE);

        var tags = new GeoTags(file, _tiff);
        (_noData, _scaling) = (tags.NoData, tags.Scaling);
        Frame = tags.Frame(Whole(TiffTag.IMAGEWIDTH), Whole(TiffTag.IMAGELENGTH));
    }

    private delegate void Decoder(ReadOnlySpan<byte> cells, Span<double> values);

    public RasterFrame Frame { get; }

    public static bool IsTiff(ReadOnlySpan<byte> start) =>
        start is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..];

    public void Read(CellWindow window, CellRun take, ImportProgress progress)
    {
        if (_tiff.IsTiled())
            ReadTiles(window, take, progress);
        else
            ReadStrips(window, take, progress);
    }

    public void Dispose() => _tiff.Dispose();

    private static DamageException Unreadable(int row) =>
        new($"Its cells cannot be unpacked from row {Words.Number(row + 1)}.");

    private int Whole(TiffTag tag) => _tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? 0;

    private void CheckPacking(Compression packing)
    {
        if (
            packing
            is Compression.NONE
                or Compression.LZW
                or Compression.DEFLATE
                or Compression.ADOBE_DEFLATE
                or Compression.PACKBITS
        )
            return;
        var name = (int)packing switch
        {
            6 or 7 => "JPEG",
            34887 => "LERC",
            34925 => "LZMA",
            50000 => "Zstandard",
            var code => $"method {code}",
        };
        throw new BadInputException(
            _file,
            $"it is packed with {name}, and only LZW, Deflate and PackBits can be read. Convert it with `gdal_translate -co COMPRESS=DEFLATE`."
        );
    }

    /// <summary>A download that stopped is refused even if the window lies in the part that came.</summary>
    private long[] CheckedBlocks(long fileBytes)
    {
        var starts = _tiff.GetField(TiffTag.STRIPOFFSETS)[0].TolongArray();
        var lengths = _tiff.GetField(TiffTag.STRIPBYTECOUNTS)[0].TolongArray();
        if (starts.Zip(lengths, (start, length) => start + length).Max() is var end && end > fileBytes)
            throw new DamageException(
                $"It has {Words.Number(fileBytes)} of its {Words.Number(end)} bytes. Download it again."
            );
        var unpacked =
            (double)_cellBytes
            * (
                _tiff.IsTiled()
                    ? (double)Whole(TiffTag.TILEWIDTH) * Whole(TiffTag.TILELENGTH)
                    : Whole(TiffTag.IMAGEWIDTH)
            );
        if (lengths.Max() > LargestPackedBytes || unpacked > LargestTileBytes)
            throw new TooLargeException(
                _file,
                "it is stored in pieces that are too large to read. Convert it with `gdal_translate -co TILED=YES`."
            );
        return lengths;
    }

    private Decoder DecoderOf(SampleFormat format, int bits) =>
        (format, bits) switch
        {
            (SampleFormat.IEEEFP, 32) => Decode<float>,
            (SampleFormat.IEEEFP, 64) => Decode<double>,
            (SampleFormat.INT, 8) => Decode<sbyte>,
            (SampleFormat.INT, 16) => Decode<short>,
            (SampleFormat.INT, 32) => Decode<int>,
            (SampleFormat.INT, 64) => Decode<long>,
            (SampleFormat.UINT, 8) => Decode<byte>,
            (SampleFormat.UINT, 16) => Decode<ushort>,
            (SampleFormat.UINT, 32) => Decode<uint>,
            (SampleFormat.UINT, 64) => Decode<ulong>,
            _ => throw new BadInputException(
                _file,
                $"its cells are {bits}-bit values of a kind that cannot be read. Convert it with `gdal_translate -ot Float32`."
            ),
        };

    private void Decode<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct, INumber<T>
    {
        // The mark for no data is written with more digits than a 32-bit cell has.
        var noData =
            _noData is not { } mark ? double.NaN
            : typeof(T) == typeof(float) ? float.CreateSaturating(mark)
            : mark;
        var cells = MemoryMarshal.Cast<byte, T>(bytes);
        for (var index = 0; index < values.Length; index++)
        {
            var value = double.CreateTruncating(cells[index]);
            values[index] = value == noData ? 0 : (value * _scaling.Factor) + _scaling.Offset;
        }
    }

    private void DecodeRow(Span<byte> row, int firstCell, Span<double> values)
    {
        var steps = _holdsSteps ? MemoryMarshal.Cast<byte, long>(row) : [];
        for (var index = 1; index < steps.Length; index++)
            steps[index] += steps[index - 1];
        _decode(row[(firstCell * _cellBytes)..], values);
    }

    private void ReadTiles(CellWindow window, CellRun take, ImportProgress progress)
    {
        var (width, height) = (Whole(TiffTag.TILEWIDTH), Whole(TiffTag.TILELENGTH));
        var bytes = new byte[width * height * _cellBytes];
        var values = new double[width];
        for (var top = window.FirstRow / height * height; top < window.EndRow; top += height)
        {
            progress.Reach((double)(top - window.FirstRow) / (window.EndRow - window.FirstRow));
            for (var left = window.FirstColumn / width * width; left < window.EndColumn; left += width)
            {
                // A sparse file leaves out the tiles that have no data.
                var tile = _tiff.ComputeTile(left, top, 0, 0);
                if (_blockBytes[tile] == 0)
                    continue;
                if (_tiff.ReadEncodedTile(tile, bytes, 0, bytes.Length) != bytes.Length)
                    throw Unreadable(top);
                var first = Math.Max(left, window.FirstColumn);
                var run = values.AsSpan(0, Math.Min(left + width, window.EndColumn) - first);
                for (var row = Math.Max(top, window.FirstRow); row < Math.Min(top + height, window.EndRow); row++)
                {
                    DecodeRow(bytes.AsSpan((row - top) * width * _cellBytes, width * _cellBytes), first - left, run);
                    take(row, first, run);
                }
            }
        }
    }

    private void ReadStrips(CellWindow window, CellRun take, ImportProgress progress)
    {
        // A packed strip can be read only from its first row.
        var height = Whole(TiffTag.ROWSPERSTRIP) is > 0 and var rows ? rows : Frame.Rows;
        var bytes = new byte[Frame.Columns * _cellBytes];
        var values = new double[window.EndColumn - window.FirstColumn];
        for (var row = window.FirstRow / height * height; row < window.EndRow; row++)
        {
            progress.Reach((double)(row - window.FirstRow) / (window.EndRow - window.FirstRow));
            if (_blockBytes[row / height] == 0)
                continue;
            if (!_tiff.ReadScanline(bytes, row))
                throw Unreadable(row);
            if (row < window.FirstRow)
                continue;
            DecodeRow(bytes, window.FirstColumn, values);
            take(row, window.FirstColumn, values);
        }
    }

    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
