using System.Collections.Immutable;
using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Allocation.Outlooks;

/// <summary>One or more days, which the allocation does not tell apart.</summary>
/// <param name="HandoutHour">When a load of this period is taken to be handed out.</param>
/// <param name="FirstStartHour">The earliest that one of its rations is taken to start.</param>
internal readonly record struct Period(double Start, double End, double HandoutHour, double FirstStartHour)
{
    public double Hours => End - Start;

    /// <summary>Of a stretch of time, how much lies within it.</summary>
    public double Overlap(double from, double to) => Math.Max(0, Math.Min(End, to) - Math.Max(Start, from));

    /// <summary>How many days a program that is solved once can afford to tell apart.</summary>
    public static int SingleDaysFor(int places, int goods) => Math.Clamp(2400 / Math.Max(1, places * goods), 3, 21);

    /// <summary>Cuts the time left at midnights: some single days, and then ever longer periods.</summary>
    public static ImmutableArray<(double Start, double End)> Cut(
        Region region,
        double hour,
        int singleDays,
        double growth
    )
    {
        List<(double Start, double End)> periods = [];
        var (day, days) = (region.Calendar.DayAt(hour), 1.0);
        while (hour < region.HorizonHours)
        {
            days = periods.Count < singleDays ? 1 : days * growth;
            day += (int)days;
            var end = Math.Min(region.HorizonHours, region.Calendar.EndOfDay(day - 1));
            if (end > hour)
                periods.Add((hour, end));
            hour = Math.Max(hour, end);
        }

        return [.. periods];
    }
}
