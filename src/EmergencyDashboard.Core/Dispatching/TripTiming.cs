using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>How a trip from now fits a team's shifts, its hours of travel and any grounding.</summary>
/// <param name="StartHour">When the work at its end can begin.</param>
/// <param name="MostWorkHours">The longest that an aircraft can then stay, and still get home.</param>
internal readonly record struct TripTiming(double ArrivalHour, double StartHour, double MostWorkHours)
{
    /// <summary>Null if an aircraft may not start it.</summary>
    /// <param name="otherHours">All else before the work begins.</param>
    public static TripTiming? Of(
        Situation situation,
        in TeamStatus team,
        int zone,
        double travelHours,
        double loadHours,
        double otherHours
    )
    {
        var now = situation.Hour;
        if (team.Team.Travel == Travel.Air && travelHours > 0 && now < situation.GroundedUntil)
            return null;
        var loaded = team.AfterWork(now, loadHours);
        var arrival = team.Timetable?.Travel(loaded, travelHours, team.Travelled).EndHour ?? loaded + travelHours;
        var start = team.AfterWork(arrival, otherHours);
        if (!team.HasCurfew || team.Timetable is not { } timetable)
            return new TripTiming(arrival, start, double.PositiveInfinity);

        var homeHours = situation.Region.HomeOf(team.Team, zone).Hours;
        var spare = timetable.ShiftEnd(now) - (now + loadHours + travelHours + otherHours + homeHours);
        var isInHours = travelHours + homeHours <= timetable.TravelLeft(now, team.Travelled) + (Timetable.Slack / 2);
        var fits = isInHours && spare >= -Timetable.Slack / 2 && timetable.NextStart(now) == now;
        return fits ? new TripTiming(arrival, start, Math.Max(0, spare)) : null;
    }

    /// <summary>Gives an option that was worked out with no breaks its times by the clock.</summary>
    public Option Apply(in Option option, in TeamStatus team, double now, double workHours)
    {
        var hours = team.AfterWork(StartHour, workHours) - now;
        return option with
        {
            DriveHours = ArrivalHour - now,
            ExpectedHours = hours,
            RestHours = Math.Max(0, hours - option.ExpectedHours),
        };
    }
}
