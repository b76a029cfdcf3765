using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>How long a team has travelled on the last day that it did.</summary>
internal readonly record struct DayTravel(int Day, double Hours);

/// <param name="HoursDone">Less than was asked for, if it was followed only up to some hour.</param>
internal readonly record struct Journey(double EndHour, double HoursDone, DayTravel Travelled);

/// <summary>When a team is at work: from when it joins, in its shifts, and for its hours of travel a day.</summary>
internal sealed class Timetable
{
    /// <summary>A step that would pass the end of a shift by less than this still ends with it.</summary>
    public const double Slack = 1e-6;

    // The last shift and the last day lie beyond the horizon, and never end.
    private readonly double[] _starts;
    private readonly double[] _ends;
    private readonly double[] _dayEnds;
    private readonly double _mostTravelHours;

    public Timetable(Team team, MissionCalendar calendar, double horizonHours)
    {
        var days = Enumerable.Range(0, calendar.DayAt(horizonHours) + 4).ToArray();
        List<(double Start, double End)> shifts = [];
        if (team.Shift is { } shift)
        {
            var daily = days.Select(day =>
                (
                    Start: Math.Max(team.FromHour, calendar.HourOf(day, shift.From)),
                    End: calendar.HourOf(day, shift.From + shift.Length)
                )
            );
            shifts.AddRange(daily.Where(hours => hours.End > hours.Start));
        }

        shifts.Add((shifts.Count > 0 ? shifts[^1].End : team.FromHour, double.PositiveInfinity));
        _starts = [.. shifts.Select(hours => hours.Start)];
        _ends = [.. shifts.Select(hours => hours.End)];
        _dayEnds = [.. days.Select(calendar.EndOfDay), double.PositiveInfinity];
        _mostTravelHours = team.MaxHoursPerDay ?? double.PositiveInfinity;
    }

    /// <summary>The hour itself, if the team is at work then.</summary>
    public double NextStart(double hour) => Math.Max(hour, _starts[FirstAfter(_ends, hour)]);

    /// <summary>Of the shift under way, or else the next.</summary>
    public double ShiftEnd(double hour) => _ends[FirstAfter(_ends, hour)];

    /// <summary>When it next starts a shift or a day, and so may do what it cannot do now.</summary>
    public double NextFreshStart(double hour) =>
        NextStart(hour) > hour ? NextStart(hour) : NextStart(Math.Min(ShiftEnd(hour), _dayEnds[DayAt(hour)]));

    public double TravelLeft(double hour, DayTravel travelled) =>
        _mostTravelHours - (travelled.Day == DayAt(hour) ? travelled.Hours : 0);

    /// <summary>When some hours of work are done.</summary>
    public double After(double hour, double workHours)
    {
        for (var shift = FirstAfter(_ends, hour); ; shift++)
        {
            hour = Math.Max(hour, _starts[shift]);
            if (hour + workHours <= _ends[shift] + Slack)
                return Math.Min(hour + workHours, _ends[shift]);
            workHours -= _ends[shift] - hour;
        }
    }

    public double WorkHoursBetween(double startHour, double endHour)
    {
        var hours = 0.0;
        for (var shift = FirstAfter(_ends, startHour); shift < _ends.Length && _starts[shift] < endHour; shift++)
            hours += Math.Max(0, Math.Min(endHour, _ends[shift]) - Math.Max(startHour, _starts[shift]));
        return hours;
    }

    public double TravelHoursBetween(double startHour, double endHour, DayTravel travelled = default) =>
        Travel(startHour, double.PositiveInfinity, travelled, endHour).HoursDone;

    /// <summary>Follows some hours of travel, with a stop wherever a shift or a day's hours end.</summary>
    public Journey Travel(double hour, double hours, DayTravel travelled, double untilHour = double.PositiveInfinity)
    {
        var done = 0.0;
        while (done < hours - Slack && NextStart(hour) is var start && start < untilHour)
        {
            var day = DayAt(start);
            var left = day == _dayEnds.Length - 1 ? double.PositiveInfinity : TravelLeft(start, travelled);
            if (left <= Slack)
            {
                hour = _dayEnds[day];
                continue;
            }

            var stop = Math.Min(Math.Min(ShiftEnd(start), _dayEnds[day]), untilHour);
            hour = Math.Min(start + Math.Min(hours - done, left), stop);
            done += hour - start;
            travelled = new DayTravel(day, (travelled.Day == day ? travelled.Hours : 0) + (hour - start));
        }

        return new Journey(hour, done, travelled);
    }

    private static int FirstAfter(double[] ends, double hour)
    {
        var found = Array.BinarySearch(ends, hour + (Slack / 2));
        return Math.Min(found >= 0 ? found + 1 : ~found, ends.Length - 1);
    }

    private int DayAt(double hour) => FirstAfter(_dayEnds, hour);
}
