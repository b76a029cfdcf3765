using System.Globalization;

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>A team's hours of work on the local clock. One that ends before it starts runs through midnight.</summary>
internal readonly record struct Shift(TimeSpan From, TimeSpan To)
{
    public const string Example = "06:00-18:00";

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    public TimeSpan Length => To > From ? To - From : To - From + Day;

    /// <summary>Null unless it is two different times of day, like <see cref="Example"/>.</summary>
    public static Shift? Parse(string text) =>
        text.Split(['-', '–'], StringSplitOptions.TrimEntries) is [var start, var end]
        && TimeOfDay(start) is { } from
        && TimeOfDay(end) is { } to
        && from != to
        && from != Day
            ? new Shift(from, to)
            : null;

    public override string ToString() => $"{Words.Clock(From.TotalHours)}-{Words.Clock(To.TotalHours)}";

    private static TimeSpan? TimeOfDay(string text)
    {
        if (text == "24:00")
            return Day;
        return TimeSpan.TryParseExact(text, @"h\:mm", CultureInfo.InvariantCulture, out var time) ? time : null;
    }
}
