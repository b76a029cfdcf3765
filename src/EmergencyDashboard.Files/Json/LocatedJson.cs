using System.Text;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Files.Json;

/// <summary>A JSON value that remembers its line, which <see cref="JsonDocument"/> does not.</summary>
/// <param name="Text">A string's content, or any other simple value as written.</param>
/// <param name="Children">An array's items, or an object's fields with repeated names kept.</param>
internal sealed record LocatedJson(
    JsonTokenType Kind,
    int Line,
    string Name,
    string Text,
    IReadOnlyList<LocatedJson> Children
)
{
    private static readonly JsonReaderOptions Forgiving = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public string Description =>
        Kind switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => $"the text \"{(Text.Length > 40 ? Text[..40] + "…" : Text)}\"",
            _ => Text,
        };

    public static LocatedJson Parse(string input, string text)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw new BadInputException(input, "it is empty.");
        var parser = new Parser(Encoding.UTF8.GetBytes(text.Contains('\n') ? text : text.Replace('\r', '\n')));
        try
        {
            return parser.ReadDocument();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var line = error is JsonException { LineNumber: { } zeroBased } ? (int)zeroBased + 1 : parser.Line;
            var column = error is JsonException { BytePositionInLine: { } position }
                ? $" near character {position + 1}"
                : "";
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new BadInputException(
                input,
                [new Problem("", $"this is not valid JSON{column}. {cause}") { Line = line }]
            );
        }
    }

    private sealed class Parser(byte[] utf8)
    {
        private int _counted;

        public int Line { get; private set; } = 1;

        public LocatedJson ReadDocument()
        {
            var reader = new Utf8JsonReader(utf8, Forgiving);
            reader.Read();
            var root = ReadValue(ref reader);

            // Reading on is what reports text after the closing brace.
            reader.Read();
            return root;
        }

        private LocatedJson ReadValue(ref Utf8JsonReader reader)
        {
            Line += utf8.AsSpan(_counted..(int)reader.TokenStartIndex).Count((byte)'\n');
            _counted = (int)reader.TokenStartIndex;
            var line = Line;
            var name = "";
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                name = reader.GetString() ?? "";
                reader.Read();
            }

            var kind = reader.TokenType;
            if (kind is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
                return new(
                    kind,
                    line,
                    name,
                    kind == JsonTokenType.String ? reader.GetString() ?? "" : Encoding.UTF8.GetString(reader.ValueSpan),
                    []
                );

            List<LocatedJson> children = [];
            while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
                children.Add(ReadValue(ref reader));
            return new(kind, line, name, "", children);
        }
    }
}
