using System.Text;
using System.Text.Json;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Json;

namespace EmergencyDashboard.Import.Layers;

/// <summary>Looks into other people's JSON, where anything may be missing or of another type.</summary>
internal static class JsonPaths
{
    // More records than a real table of the largest size has room for.
    private const int LongestList = 2_000_000;

    public static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Its lists are counted first, since a document takes many times the memory of its text.</summary>
    public static JsonDocument Parse(string file, string text)
    {
        var utf8 = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(utf8, JsonText.Forgiving);
        var itemsByDepth = new int[JsonText.Deepest + 1];
        while (reader.Read())
        {
            if (reader.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
                itemsByDepth[reader.CurrentDepth + 1] = 0;
            else if (
                reader.TokenType != JsonTokenType.PropertyName
                && ++itemsByDepth[reader.CurrentDepth] > LongestList
            )
                throw new TooLargeException(file, $"it has a list of more than {Words.Number(LongestList)} items.");
        }

        return JsonDocument.Parse(utf8, Lenient);
    }

    /// <summary>Null where a step is missing or the value is null.</summary>
    public static JsonElement? At(this JsonElement element, params ReadOnlySpan<string> path)
    {
        foreach (var name in path)
        {
            if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(name, out element))
                return null;
        }

        return element.ValueKind == JsonValueKind.Null ? null : element;
    }

    public static double? AsNumber(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>An object's fields as numbers or texts. Anything else has none.</summary>
    public static IEnumerable<(string Name, object? Value)> Values(JsonElement? element) =>
        element is { ValueKind: JsonValueKind.Object } fields
            ? fields
                .EnumerateObject()
                .Select(field => (field.Name, field.Value.AsNumber() ?? (object?)field.Value.ToString()))
            : [];

    public static JsonElement[] Items(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? [.. element.EnumerateArray()] : [];
}
