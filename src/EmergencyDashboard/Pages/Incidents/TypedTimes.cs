using System.Globalization;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>Reads a time as it is said on the radio, by the district's own clock.</summary>
/// <param name="now">With the district's offset.</param>
/// <param name="zone">The district's time zone, if it names one.</param>
internal sealed partial class TypedTimes(DateTimeOffset now, TimeZoneInfo? zone)
{
    private const string Whole = "yyyy-MM-dd HH:mm:ss";

    // Someone whose watch is a little fast does not mean yesterday.
    private static readonly TimeSpan WatchError = TimeSpan.FromMinutes(10);

    public static TypedTimes In(Scenario scenario, DateTimeOffset now) =>
        new(now, MissionCalendar.FindZone(scenario.TimeZone));

    public static string Examples(bool isAhead) => isAhead ? "in 6 h, tomorrow 9:00" : "14:30, 2 h ago, yesterday 9:00";

    public string Write(DateTimeOffset time) =>
        InZone(time).ToString(time.Second == 0 ? Whole[..^3] : Whole, CultureInfo.InvariantCulture);

    /// <summary>Empty text is now. A bare time of day is the last such, or the next if <paramref name="isAhead"/>.</summary>
    /// <exception cref="FormatException">Its message completes a sentence about the field.</exception>
    public DateTimeOffset Read(string text, bool isAhead = false)
    {
        text = text.Trim();
        if (text.Length == 0 || text.Equals("now", StringComparison.OrdinalIgnoreCase))
            return now;
        var time = Relative(text, isAhead) ?? OnClock(text, isAhead) ?? Dated(text);
        if (time is not { Year: >= 1900 and <= 2200 } read)
            throw new FormatException($"give a time such as {Examples(isAhead)} or {Write(now)[..16]}.");
        return isAhead || read <= now ? InZone(read)
            : read <= now + WatchError ? now
            : throw new FormatException("that is in the future.");
    }

    [GeneratedRegex(
        @"^(?<in>in\s+)?((?<count>[0-9]{1,4}([.,][0-9]{1,2})?)\s*|(?<half>half\s+)?(an?|one)\s+)(?<unit>m|mins?|minutes?|h|hrs?|hours?|d|days?)(?<ago>\s+ago)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Span();

    [GeneratedRegex(
        @"^((?<day>yesterday|today|tomorrow)\s+)?((?<hour>[01]?[0-9]|2[0-3])[:.]?(?<minute>[0-5][0-9])|(?<hour>0?[1-9]|1[0-2])([:.](?<minute>[0-5][0-9]))?\s*(?<half>[ap])m)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Clock();

    private DateTimeOffset InZone(DateTimeOffset time) => time.ToOffset(zone?.GetUtcOffset(time) ?? now.Offset);

    private DateTimeOffset At(DateTime local) => new(local, zone?.GetUtcOffset(local) ?? now.Offset);

    private DateTimeOffset? Relative(string text, bool isAhead)
    {
        if (Span().Match(text) is not { Success: true, Groups: var parts })
            return null;
        var count =
            parts["count"].Success ? double.Parse(parts["count"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : parts["half"].Success ? 0.5
            : 1;
        var minutes =
            count
            * char.ToLowerInvariant(parts["unit"].Value[0]) switch
            {
                'm' => 1,
                'h' => 60,
                _ => 24 * 60,
            };
        var isLater = parts["in"].Success || (isAhead && !parts["ago"].Success);
        return now.AddSeconds(Math.Round(60 * (isLater ? minutes : -minutes)));
    }

    private DateTimeOffset? OnClock(string text, bool isAhead)
    {
        if (Clock().Match(text) is not { Success: true, Groups: var parts })
            return null;
        var hour = int.Parse(parts["hour"].Value, CultureInfo.InvariantCulture);
        if (parts["half"].Success)
            hour = (hour % 12) + (parts["half"].Value is "p" or "P" ? 12 : 0);
        var today = now.Date + new TimeSpan(hour, int.Parse($"0{parts["minute"]}", CultureInfo.InvariantCulture), 0);
        var days = parts["day"].Value.ToLowerInvariant() switch
        {
            "yesterday" => -1,
            "tomorrow" => 1,
            "" when isAhead && At(today) < now - WatchError => 1,
            "" when !isAhead && At(today) > now + WatchError => -1,
            _ => 0,
        };
        return At(today.AddDays(days));
    }

    private DateTimeOffset? Dated(string text) =>
        GoodsFields.ParseTime(text)
        ?? (GoodsFields.ParseTime($"{text}Z") is { Year: >= 1900 and <= 2200 } local ? At(local.DateTime) : null);
}
