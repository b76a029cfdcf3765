using System.Globalization;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>Values to and from the text of an editor field.</summary>
internal static class EntryTexts
{
    public const string LocalTimeExample = "2015-04-25 06:00";

    public static string Show(double? value) => value?.ToString("0.############", CultureInfo.InvariantCulture) ?? "";

    public static string? Optional(string text) => text.Length == 0 ? null : text;

    public static double Number(string text, NumberSize size) => TypedNumbers.Read(text, size);

    public static double? OptionalNumber(string text, NumberSize size) => text.Length == 0 ? null : Number(text, size);

    public static string ShowPercent(double? share) => Show(100 * share);

    /// <summary>As a share of 1.</summary>
    public static double Percent(string text) =>
        Number(text.TrimEnd('%', ' '), NumberSize.Small) is >= 0 and <= 100 and var percent
            ? Math.Round(percent / 100, 14)
            : throw new FormatException("must be from 0 to 100.");

    public static int? OptionalTeams(string text) =>
        OptionalNumber(text, NumberSize.Count) switch
        {
            null => null,
            >= 1 and <= ScenarioLimits.MostTeams and var teams when double.IsInteger(teams) => (int)teams,
            _ => throw new FormatException($"must be a whole number from 1 to {ScenarioLimits.MostTeams}, or empty."),
        };

    public static DateTimeOffset? OptionalTime(string text) =>
        text.Length == 0
            ? null
            : GoodsFields.ParseTime(text)
                ?? throw new FormatException(
                    $"must be a date and time with its offset, such as {GoodsFields.TimeExample}."
                );

    /// <summary>For a scenario without a time zone, where the offset changes nothing and may be left out.</summary>
    public static DateTimeOffset? OptionalLocalTime(string text) =>
        text.Length == 0
            ? null
            : GoodsFields.ParseTime(text)
                ?? GoodsFields.ParseTime($"{text}Z")
                ?? GoodsFields.ParseTime($"{text}T00:00Z")
                ?? throw new FormatException($"must be a date, with or without a time, such as {LocalTimeExample}.");
}
