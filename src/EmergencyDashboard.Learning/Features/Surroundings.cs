using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.Features;

/// <summary>What a team would find around a zone once its job there is done. Times ignore blockages.</summary>
/// <param name="NextJobHours">To the nearest other zone with work for its kind.</param>
/// <param name="NextRate">The people an hour of the best job at one of them.</param>
/// <param name="NeedNearby">The need of those zones, each counting less the farther it is.</param>
/// <param name="MeanHours">To those zones, weighted by their need.</param>
/// <param name="DepotHours">To the nearest supply point with stock; infinite if there is none.</param>
/// <param name="RivalHours">Until another supply team with stock could be there.</param>
/// <param name="RivalsNearby">Those teams, each counting less the farther from it its task ends.</param>
internal readonly record struct Surroundings(
    double NextJobHours,
    double NextRate,
    double NeedNearby,
    double MeanHours,
    double DepotHours,
    double RivalHours,
    double RivalsNearby
)
{
    public static Surroundings Of(Decision decision, Workload work, int zone)
    {
        var situation = decision.Situation;
        var team = decision.Team.Team;
        var nextJob = double.PositiveInfinity;
        var nextRate = 0.0;
        var nearby = 0.0;
        var need = 0.0;
        var needHours = 0.0;
        foreach (var other in team.Kind == TeamKind.Assessment ? work.DueZones : work.OpenZones)
        {
            var hours = Hours(situation.Region, team, zone, other);
            if (other == zone || double.IsInfinity(hours))
                continue;

            var people = situation.Zones[other].UnclaimedNeed;
            nextJob = Math.Min(nextJob, hours);
            var job = Math.Min(people, 2 * work.JobPeople);
            nextRate = Math.Max(nextRate, job / (hours + team.HoursPerZone + (job * team.HoursPerPerson) + 1e-6));
            nearby += people * Nearness(work, hours);
            need += people;
            needHours += people * hours;
        }

        var (rivalHours, rivals) = Rivals(decision, work, zone);
        var meanHours = need > 0 ? needHours / need : 0;
        return new(nextJob, nextRate, nearby, meanHours, HoursToStock(situation, team, zone), rivalHours, rivals);
    }

    private static double Nearness(Workload work, double hours)
    {
        var hops = hours / (2 * work.Scales.HopHours);
        return 1 / (1 + (hops * hops * hops));
    }

    private static double Hours(Region region, Team team, int from, int to) =>
        team.Travel switch
        {
            Travel.Road => region.Network.HoursFrom(from)[to],
            Travel.Foot => region.FootNetwork.HoursFrom(from)[to],
            Travel.Air => region.FlightKm(from, to),
        } / team.Pace;

    private static double HoursToStock(Situation situation, Team team, int zone)
    {
        var region = situation.Region;
        var soonest = double.PositiveInfinity;
        foreach (var (point, depot) in region.PointZones.Index())
        {
            if (depot != TeamStatus.NoZone && region.Ration.PeopleFor(situation.FreeStock[point]) > 1)
                soonest = Math.Min(soonest, Hours(region, team, zone, depot) + region.LoadHours(point));
        }

        return soonest;
    }

    private static (double Hours, double Nearby) Rivals(Decision decision, Workload work, int zone)
    {
        var situation = decision.Situation;
        var soonest = double.PositiveInfinity;
        var nearby = 0.0;
        for (var index = 0; index < situation.Teams.Length; index++)
        {
            ref readonly var rival = ref situation.Teams[index];
            if (index == decision.TeamIndex || rival.Kind != TeamKind.Supply || rival.Activity == TeamActivity.Lost)
                continue;

            var hasTask = rival.Target != TeamStatus.NoZone;
            var from = hasTask ? rival.Target : rival.Zone;
            var hours = Hours(situation.Region, rival.Team, from, zone);
            if (rival.Team.IsTruck && situation.LoadPeople(index) - rival.OrderPeople < 1)
                hours += 2 * HoursToStock(situation, rival.Team, from);
            soonest = Math.Min(soonest, hours + (hasTask ? situation.ExpectedEndHour(rival) - situation.Hour : 0));
            nearby += Nearness(work, hours);
        }

        return (soonest, nearby);
    }
}
