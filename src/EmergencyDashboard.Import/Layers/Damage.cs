using System.Text.Json;
using System.Xml;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Import.Layers;

/// <summary>Damage that one of our own readers found, with a sentence that is fit for the user.</summary>
internal sealed class DamageException(string sentence) : FormatException(sentence);

/// <summary>Words a failure to read a file. A library's own text is never shown, since it speaks of its code.</summary>
internal static class Damage
{
    /// <param name="kind">What the file is, such as "layer".</param>
    public static BadInputException Refusal(string file, string kind, Exception error) =>
        new(
            file,
            error switch
            {
                DamageException => $"this {kind} is cut short or damaged. {error.Message}",
                JsonException { LineNumber: { } line, BytePositionInLine: { } position } =>
                    $"this JSON is cut short or damaged near line {line + 1}, character {position + 1}.",
                XmlException { LineNumber: > 0 } xml =>
                    $"this {kind} is cut short or damaged near line {xml.LineNumber}, character {xml.LinePosition}.",
                _ => $"this {kind} is cut short or damaged. Download or export it again.",
            }
        );
}
