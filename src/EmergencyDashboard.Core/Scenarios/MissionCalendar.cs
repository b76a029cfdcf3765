using System.Globalization;

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>
/// Turns hours since the start into local days and times. Day 1 is the date of the start.
/// Without a start, a day is 24 hours from hour 0.
/// </summary>
internal sealed class MissionCalendar(DateTimeOffset? startsAt, TimeZoneInfo? zone)
{
    private readonly DateTimeOffset _start = startsAt ?? DateTimeOffset.UnixEpoch;

    public bool HasDates => startsAt is not null;

    /// <summary>The horizon. If that is a midnight, the clock shows it as the end of the last day.</summary>
    private double? EndHour { get; init; }

    public static MissionCalendar Of(Scenario scenario) =>
        new(scenario.StartsAt, FindZone(scenario.TimeZone)) { EndHour = scenario.HorizonHours };

    public static TimeZoneInfo? FindZone(string? name) =>
        name is not null && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var found) ? found : null;

    /// <summary>To the nearest second, so that a rounding error cannot put midnight on the day before.</summary>
    public DateTimeOffset TimeAt(double hour)
    {
        var time = _start.AddSeconds(Math.Round(hour * 3600));
        return zone is null ? time : TimeZoneInfo.ConvertTime(time, zone);
    }

    public int DayAt(double hour) => (TimeAt(hour).Date - TimeAt(0).Date).Days + 1;

    /// <summary>The hour at which the local clock shows a time on a day. It is negative before the start.</summary>
    public double HourOf(int day, TimeSpan timeOfDay)
    {
        var local = TimeAt(0).Date.AddDays(day - 1) + timeOfDay;
        return (new DateTimeOffset(local, zone?.GetUtcOffset(local) ?? _start.Offset) - _start).TotalHours;
    }

    public double EndOfDay(int day) => HourOf(day + 1, TimeSpan.Zero);

    /// <summary>How many days have begun before an hour.</summary>
    public int DaysBefore(double hour) => Math.Max(1, DayAt(hour - (1.0 / 3600)));

    /// <summary>Such as "Tue 06:30, day 4", or without dates the hours and minutes since the start.</summary>
    public string Clock(double hour)
    {
        if (!HasDates)
            return Words.Clock(hour);
        if (hour == EndHour && DaysBefore(hour) < DayAt(hour))
            return $"{TimeAt(hour - 1).ToString("ddd", CultureInfo.InvariantCulture)} 24:00, day {DaysBefore(hour)}";
        var shown = hour + (0.5 / 60);
        return $"{TimeAt(shown).ToString("ddd HH:mm", CultureInfo.InvariantCulture)}, day {DayAt(shown)}";
    }
}
