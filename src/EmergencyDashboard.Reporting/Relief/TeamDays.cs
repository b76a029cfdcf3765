using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Reporting.Relief;

/// <param name="Occupation">Null while the team is off duty.</param>
/// <param name="Zone">Where it is, or is going.</param>
internal readonly record struct TeamSpan(double StartHour, double EndHour, Occupation? Occupation, int Zone)
{
    public double Hours => EndHour - StartHour;
}

/// <summary>What one team did from when it joined, with its nights and its used-up hours of travel taken out.</summary>
internal sealed record TeamDays(Team Team, ImmutableArray<TeamSpan> Spans)
{
    public static ImmutableArray<TeamDays> Of(Situation situation, Timeline timeline, double now)
    {
        var changes = timeline.Changes.ToLookup(change => change.Team);
        return
        [
            .. situation
                .Teams.ToArray()
                .Select(team => new TeamDays(team.Team, Join(Split(team.Timetable, [.. changes[team.Team.Id]], now)))),
        ];
    }

    public double HoursOf(Occupation? occupation) =>
        Spans.Where(span => span.Occupation == occupation).Sum(span => span.Hours);

    private static IEnumerable<TeamSpan> Split(Timetable? timetable, OccupationChange[] changes, double now)
    {
        DayTravel travelled = default;
        foreach (var (index, (start, _, occupation, zone)) in changes.Index())
        {
            var end = index + 1 < changes.Length ? changes[index + 1].Hour : now;
            if (timetable is null || occupation == Occupation.Lost)
            {
                yield return new TeamSpan(start, end, occupation, zone);
                continue;
            }

            var hour = start;
            while (hour < end - Timetable.Slack)
            {
                var begins = Math.Min(end, timetable.NextStart(hour));
                var stops = begins < end ? Math.Min(end, timetable.ShiftEnd(begins)) : end;
                var next = stops;
                if (occupation == Occupation.Driving && begins < end)
                {
                    // Its hours of travel may end before its shift does, and they start afresh at midnight.
                    next = Math.Min(stops, timetable.NextFreshStart(begins));
                    var journey = timetable.Travel(begins, double.PositiveInfinity, travelled, next);
                    (stops, travelled) = (begins + journey.HoursDone, journey.Travelled);
                }

                yield return new TeamSpan(hour, begins, null, zone);
                yield return new TeamSpan(begins, stops, occupation, zone);
                yield return new TeamSpan(stops, next, null, zone);
                hour = next;
            }
        }
    }

    private static ImmutableArray<TeamSpan> Join(IEnumerable<TeamSpan> spans)
    {
        List<TeamSpan> joined = [];
        foreach (var span in spans.Where(span => span.Hours > Timetable.Slack))
        {
            if (
                joined is [.., var last]
                && last.Occupation == span.Occupation
                && (last.Zone == span.Zone || span.Occupation is null)
            )
                joined[^1] = last with { EndHour = span.EndHour };
            else
                joined.Add(span);
        }

        return [.. joined];
    }
}
