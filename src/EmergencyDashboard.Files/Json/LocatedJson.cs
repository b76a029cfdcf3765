using System.Text;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Files.Json;

/// <summary>A JSON value that knows its line, which a <see cref="JsonElement"/> does not.</summary>
/// <param name="nameStart">Where its name begins, or the value itself if it has none.</param>
internal readonly struct LocatedJson(
    JsonText source,
    JsonTokenType kind,
    string name,
    int nameStart,
    int start,
    int end,
    int count
)
{
    public JsonTokenType Kind => kind;

    /// <summary>Empty unless it is a field.</summary>
    public string Name => name;

    public int Line => source.LineAt(nameStart);

    /// <summary>Of its children, known without reading them.</summary>
    public int Count => count;

    /// <summary>A list's items, or an object's fields with repeated names kept.</summary>
    public IEnumerable<LocatedJson> Children => count == 0 ? [] : source.ValuesIn(start);

    public ReadOnlySpan<byte> AsWritten => source.Bytes(start, end);

    /// <summary>A string's content, or any other value as written.</summary>
    public string Text
    {
        get
        {
            if (kind != JsonTokenType.String)
                return Encoding.UTF8.GetString(AsWritten);
            var reader = new Utf8JsonReader(AsWritten);
            reader.Read();
            return reader.GetString() ?? "";
        }
    }

    public string Description =>
        kind switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => $"the text \"{Excerpt.Of(Text)}\"",
            _ => Excerpt.Of(Text),
        };

    /// <summary>The field of this name in any letter case.</summary>
    public LocatedJson? Field(string wanted)
    {
        if (kind != JsonTokenType.StartObject)
            return null;
        foreach (var child in Children.Take(JsonFields.Most))
        {
            if (child.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                return child;
        }

        return null;
    }
}
