using System.Text;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Files.Json;

/// <summary>
/// Text that is known to be valid JSON. It builds no tree, which would take many times the memory of the text: values
/// are read from it as they are asked for.
/// </summary>
internal sealed class JsonText
{
    public const int Deepest = 64;

    // A list or object of this many bytes is measured once, and then passed over without being read again.
    private const int LargeBytes = 4096;

    public static readonly JsonReaderOptions Forgiving = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Deepest,
    };

    private readonly byte[] _utf8;
    private readonly Dictionary<int, (int End, int Count)> _largeByStart = [];
    private (int Offset, int Line) _lastCounted = (0, 1);

    private JsonText(byte[] utf8) => _utf8 = utf8;

    public static LocatedJson Parse(string input, string text)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw new BadInputException(input, "it is empty.");
        var utf8 = Encoding.UTF8.GetBytes(text);
        if (!text.Contains('\n'))
            utf8.AsSpan().Replace((byte)'\r', (byte)'\n');
        var json = new JsonText(utf8);
        json.Check(input);
        var cursor = new Cursor(0, new JsonReaderState(Forgiving));
        return json.Next(ref cursor) ?? throw new InvalidOperationException("Valid JSON holds a value.");
    }

    public ReadOnlySpan<byte> Bytes(int start, int end) => _utf8.AsSpan(start..end);

    public int LineAt(int offset)
    {
        var (from, line) = _lastCounted;
        line += offset >= from ? Bytes(from, offset).Count((byte)'\n') : -Bytes(offset, from).Count((byte)'\n');
        _lastCounted = (offset, line);
        return line;
    }

    /// <summary>The items or fields of the list or object that begins here.</summary>
    public IEnumerable<LocatedJson> ValuesIn(int start)
    {
        var cursor = Enter(start);
        while (Next(ref cursor) is { } value)
            yield return value;
    }

    private Cursor Enter(int start)
    {
        var reader = new Utf8JsonReader(_utf8.AsSpan(start), Forgiving);
        reader.Read();
        return new Cursor(start + 1, reader.CurrentState);
    }

    private LocatedJson? Next(ref Cursor cursor)
    {
        var offset = cursor.Offset;
        var reader = new Utf8JsonReader(_utf8.AsSpan(offset), isFinalBlock: true, cursor.State);
        if (!ReadInside(ref reader))
            return null;
        var nameStart = offset + (int)reader.TokenStartIndex;
        var name = "";
        if (reader.TokenType == JsonTokenType.PropertyName)
        {
            name = reader.GetString() ?? "";
            reader.Read();
        }

        var kind = reader.TokenType;
        var start = offset + (int)reader.TokenStartIndex;
        var count = 0;
        if (kind is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            // Going on at its closing bracket makes a large one look empty to the reader.
            if (_largeByStart.TryGetValue(start, out var large))
            {
                offset = large.End - 1;
                count = large.Count;
                reader = new Utf8JsonReader(_utf8.AsSpan(offset), isFinalBlock: true, reader.CurrentState);
            }

            for (; ReadInside(ref reader); count++)
                reader.Skip();
        }

        cursor = new Cursor(offset + (int)reader.BytesConsumed, reader.CurrentState);
        return new LocatedJson(this, kind, name, nameStart, start, cursor.Offset, count);
    }

    private static bool ReadInside(ref Utf8JsonReader reader) =>
        reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray);

    private void Check(string input)
    {
        var reader = new Utf8JsonReader(_utf8, Forgiving);
        try
        {
            MeasureLargeValues(ref reader);
        }
        catch (JsonException error)
        {
            throw Invalid($" near character {error.BytePositionInLine + 1}", error, (int?)error.LineNumber + 1);
        }
        catch (InvalidOperationException error)
        {
            throw Invalid("", error, LineAt((int)reader.TokenStartIndex));
        }

        BadInputException Invalid(string where, Exception error, int? line)
        {
            // The reader quotes all that follows a misspelt true, false or null.
            var cause = Excerpt.Of(error.Message, longest: 400).Split(" LineNumber:")[0];
            return new(input, [new Problem("", $"this is not valid JSON{where}. {cause}") { Line = line }]);
        }
    }

    private void MeasureLargeValues(ref Utf8JsonReader reader)
    {
        var open = new (int Start, int Count)[Deepest + 1];
        var depth = 0;
        while (reader.Read())
        {
            var kind = reader.TokenType;
            if (kind is JsonTokenType.EndObject or JsonTokenType.EndArray)
            {
                var (start, count) = open[depth--];
                if (reader.BytesConsumed - start >= LargeBytes)
                    _largeByStart[start] = ((int)reader.BytesConsumed, count);
                continue;
            }

            // Only decoding finds an escape that is half of a character.
            if (reader.ValueIsEscaped && reader.ValueSpan.IndexOf(@"\u"u8) >= 0)
                _ = reader.GetString();
            if (kind != JsonTokenType.PropertyName)
                open[depth].Count++;
            if (kind is JsonTokenType.StartObject or JsonTokenType.StartArray)
                open[++depth] = ((int)reader.TokenStartIndex, 0);
        }
    }

    private readonly record struct Cursor(int Offset, JsonReaderState State);
}
