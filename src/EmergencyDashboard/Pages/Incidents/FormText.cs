using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Scenarios;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>Reads the fields of a form. What is wrong is refused under the field's label.</summary>
internal static class FormText
{
    public static BadInputException Refused(string label, string cause) => new("form", [new Problem(label, cause)]);

    public static T Read<T>(string label, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (FormatException unread)
        {
            throw Refused(label, unread.Message);
        }
    }

    public static string? Optional(string text) => text.Trim() is { Length: > 0 } given ? given : null;

    public static string Needed(string label, string text) => Optional(text) ?? throw Refused(label, "fill this in.");

    public static string Id(string label, NameIndex names, string text) => Read(label, () => names.IdOf(text.Trim()));

    public static double Number(string label, string text, NumberSize size) =>
        Read(label, () => TypedNumbers.Read(Needed(label, text), size));

    public static double Amount(string label, string text) =>
        Number(label, text, NumberSize.Count) is >= 0 and var amount
            ? amount
            : throw Refused(label, "must not be below 0.");
}
