using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>Values to and from the text of an editor field.</summary>
internal static class EntryTexts
{
    public static string Name(Enum value) => value.ToString().ToLowerInvariant();

    public static string Show(double? value) => value?.ToString("0.############", CultureInfo.InvariantCulture) ?? "";

    public static string? Optional(string text) => text.Length == 0 ? null : text;

    public static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw new FormatException("must be a number such as 1250.5, with no comma.");

    public static double? OptionalNumber(string text) => text.Length == 0 ? null : Number(text);

    public static int? OptionalTeams(string text) =>
        OptionalNumber(text) switch
        {
            null => null,
            >= 1 and <= ScenarioLimits.MostTeams and var teams when double.IsInteger(teams) => (int)teams,
            _ => throw new FormatException($"must be a whole number from 1 to {ScenarioLimits.MostTeams}, or empty."),
        };

    public static T Choice<T>(string text)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Where(value => Name(value).Equals(text, StringComparison.OrdinalIgnoreCase))
            .Select(value => (T?)value)
            .FirstOrDefault()
        ?? throw new FormatException($"must be {Words.List(Enum.GetValues<T>().Select(value => Name(value)), "or")}.");
}
