using System.Collections.Immutable;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Allocation.Outlooks;

/// <param name="Index">Among the mission's teams.</param>
/// <param name="Zone">Where it will next be free.</param>
internal sealed record Carrier(int Index, Team Team, int Zone, double FromHour, double UntilHour, Timetable? Timetable)
{
    public double WorkHours(double from, double to)
    {
        (from, to) = (Math.Max(from, FromHour), Math.Min(to, UntilHour));
        return to <= from ? 0 : Timetable?.WorkHoursBetween(from, to) ?? to - from;
    }

    public double TravelHours(double from, double to, DayTravel travelled = default)
    {
        (from, to) = (Math.Max(from, FromHour), Math.Min(to, UntilHour));
        return to <= from ? 0 : Timetable?.TravelHoursBetween(from, to, travelled) ?? to - from;
    }

    public double After(double hour, double workHours) => Timetable?.After(hour, workHours) ?? hour + workHours;

    public double NextStart(double hour) => Timetable?.NextStart(Math.Max(hour, FromHour)) ?? Math.Max(hour, FromHour);
}

/// <summary>Supply teams that are alike and can load at the same stores, so that their hours add up.</summary>
/// <param name="Team">As good as the best of them in each respect.</param>
internal sealed record Fleet(Team Team, ImmutableArray<Carrier> Carriers, ImmutableArray<int> Stores)
{
    // Beyond this, teams that travel the same way are taken as alike, to keep the program small.
    private const int MostKinds = 12;

    public double CapacityKg => Team.CapacityKg ?? 0;

    public bool HasTravelLimit => Carriers.Any(carrier => carrier.Team.MaxHoursPerDay is not null);

    public static ImmutableArray<Fleet> Of(
        IReadOnlyList<Carrier> carriers,
        Func<Carrier, IEnumerable<int>> storesInReach
    )
    {
        var areFew = carriers.DistinctBy(carrier => Figures(carrier.Team)).Count() <= MostKinds;
        return
        [
            .. carriers
                .Select(carrier => (Carrier: carrier, Stores: storesInReach(carrier).ToImmutableArray()))
                .Where(each => !each.Stores.IsEmpty)
                .GroupBy(each =>
                    (
                        TeamRoutes.ModeOf(each.Carrier.Team),
                        areFew ? Figures(each.Carrier.Team) : default,
                        string.Join(' ', each.Stores)
                    )
                )
                .Select(alike => new Fleet(
                    Best([.. alike.Select(each => each.Carrier.Team)]),
                    [.. alike.Select(each => each.Carrier)],
                    alike.First().Stores
                )),
        ];
    }

    private static (double?, double, double, double) Figures(Team team) =>
        (team.CapacityKg, team.Pace, team.MinutesPerPerson, team.MinutesPerZone);

    private static Team Best(Team[] teams) =>
        teams.OrderByDescending(team => team.Pace).First() with
        {
            CapacityKg = teams.Max(team => team.CapacityKg),
            MinutesPerPerson = teams.Min(team => team.MinutesPerPerson),
            MinutesPerZone = teams.Min(team => team.MinutesPerZone),
        };
}
