using System.Globalization;
using System.Text;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Rasters;

/// <summary>Esri's ASCII grid: a few named numbers, and then every cell from the north-west, row by row.</summary>
internal sealed class AsciiGrid : IRaster
{
    private const int MostColumns = 5_000_000;
    private const int LongestWord = 100;

    private static readonly string[] Keys =
        "ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize dx dy nodata_value".Split(' ');

    private readonly string _file;
    private readonly Stream _stream;
    private readonly Dictionary<string, double> _header = [];
    private readonly byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _next;
    private int _end;

    /// <param name="system">The text of its .prj file, if it has one.</param>
    public AsciiGrid(string file, Stream stream, string? system)
    {
        (_file, _stream) = (file, stream);
        stream.Position = FeatureFile.Start(stream).AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0;
        while (MoveNext() && Text.ToLowerInvariant() is var key && Keys.Contains(key))
        {
            if (!MoveNext() || Number() is not { } value || !_header.TryAdd(key, value))
                throw new BadInputException(file, $"its header must give one number for {key}.");
        }

        var isMollweide = system is not null && RasterFrame.NamesMollweide(system);
        if (!isMollweide && system?.TrimStart().StartsWith("PROJC", StringComparison.OrdinalIgnoreCase) == true)
            throw RasterFrame.OtherProjection(file, system.Split('"').ElementAtOrDefault(1));
        var (columns, rows) = (Count("ncols"), Count("nrows"));
        var (stepX, stepY) = (Given("cellsize", "dx"), Given("cellsize", "dy"));
        var west = Given("xllcorner", "xllcenter") - (_header.ContainsKey("xllcorner") ? 0 : stepX / 2);
        var south = Given("yllcorner", "yllcenter") - (_header.ContainsKey("yllcorner") ? 0 : stepY / 2);
        Frame = new RasterFrame(columns, rows, west, south + (rows * stepY), stepX, -stepY, isMollweide).Checked(file);
    }

    public RasterFrame Frame { get; }

    private ReadOnlySpan<byte> Word => _buffer.AsSpan(_start.._next);
    private string Text => Encoding.UTF8.GetString(Word);

    public static bool IsGrid(ReadOnlySpan<byte> start) =>
        Encoding
            .UTF8.GetString(start[..Math.Min(start.Length, 512)])
            .ToLowerInvariant()
            .Split((char[])[' ', '\t', '\r', '\n', '\uFEFF'], StringSplitOptions.RemoveEmptyEntries)
            is [var first, _, var second, ..]
        && Keys.Contains(first)
        && Keys.Contains(second);

    // Every cell is counted, since one that is missing would move all that follow it.
    public void Read(CellWindow window, CellRun take, ImportProgress progress)
    {
        var noData = _header.GetValueOrDefault("nodata_value", double.NaN);
        var values = new double[window.EndColumn - window.FirstColumn];
        for (var row = 0; row < Frame.Rows; row++)
        {
            progress.Reach((double)row / Frame.Rows);
            var isWanted = row >= window.FirstRow && row < window.EndRow;
            for (var column = 0; column < Frame.Columns; column++, MoveNext())
            {
                if (Word.IsEmpty)
                    throw new DamageException($"It ends in row {Words.Number(row + 1)} of {Words.Number(Frame.Rows)}.");
                if (!isWanted || column < window.FirstColumn || column >= window.EndColumn)
                    continue;
                var value = Number()
                    ?? throw new BadInputException(
                        _file,
                        $"\"{Text}\" in row {Words.Number(row + 1)}, column {Words.Number(column + 1)} is not a number."
                    );
                values[column - window.FirstColumn] = value == noData ? 0 : value;
            }

            if (isWanted)
                take(row, window.FirstColumn, values);
        }

        if (!Word.IsEmpty)
            throw new BadInputException(
                _file,
                $"it has more cells than the {Words.Number(Frame.Columns)} by {Words.Number(Frame.Rows)} that its header gives."
            );
    }

    public void Dispose() { }

    private double Given(string key, string otherKey) =>
        _header.TryGetValue(key, out var value) || _header.TryGetValue(otherKey, out value)
            ? value
            : throw new BadInputException(_file, $"its header has no {key}.");

    private int Count(string key) =>
        Given(key, key) is >= 1 and <= MostColumns and var count && double.IsInteger(count)
            ? (int)count
            : throw new BadInputException(
                _file,
                $"{key} must be a whole number from 1 to {Words.Number(MostColumns)}."
            );

    // Some programs write the decimal mark of their language. None groups digits.
    private double? Number() =>
        double.TryParse(Word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        || double.TryParse(Text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out number)
            ? number
            : null;

    /// <summary>False, with an empty word, at the end of the file.</summary>
    private bool MoveNext()
    {
        for (; ; _next++)
        {
            if (_end - _next <= LongestWord)
                Refill();
            if (_next == _end || _buffer[_next] > ' ')
                break;
        }
        _start = _next;
        while (_next < _end && _buffer[_next] > ' ')
            _next++;
        return _next - _start > LongestWord
            ? throw new DamageException("It holds something other than numbers.")
            : _next > _start;
    }

    private void Refill()
    {
        _buffer.AsSpan(_next.._end).CopyTo(_buffer);
        (_end, _next) = (_end - _next, 0);
        _end += _stream.ReadAtLeast(_buffer.AsSpan(_end), _buffer.Length - _end, throwOnEndOfStream: false);
    }
}
