using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.Features.Goods;

/// <summary>Supply teams that can take the same routes.</summary>
/// <param name="Team">The one that carries the most.</param>
/// <param name="CapacityKg">Of them all.</param>
/// <param name="KgHoursLeft">Each one's capacity times its hours of travel, from when it is free to the end.</param>
/// <param name="HoursFromStore">By zone, from the nearest store or hub that they can get to; infinite if none.</param>
internal sealed record Carrier(Team Team, double CapacityKg, double KgHoursLeft, double[] HoursFromStore)
{
    private const double ShortestTripHours = 0.5;

    public bool Reaches(int zone) => double.IsFinite(HoursFromStore[zone]);

    /// <summary>What they could all bring there by the end, if they went nowhere else.</summary>
    public double MostKg(int zone, double kgPerPerson)
    {
        var handingOut = Team.HoursPerZone + (Team.HoursPerPerson * (Team.CapacityKg ?? 0) / kgPerPerson);
        var standing = Team.MaxHoursPerDay is null ? handingOut : 0;
        return KgHoursLeft / (ShortestTripHours + (2 * HoursFromStore[zone]) + standing);
    }

    public static Carrier[] AllOf(Decision decision)
    {
        var situation = decision.Situation;
        List<Carrier> carriers = [];
        var fleets = situation
            .Teams.ToArray()
            .Where(team => team.Kind == TeamKind.Supply && team.Activity != TeamActivity.Lost)
            .GroupBy(team => TeamRoutes.ModeOf(team.Team));
        foreach (var fleet in fleets)
        {
            var largest = fleet.MaxBy(team => team.Team.CapacityKg);
            var fromStore = NearestStoreHours(decision, largest);
            var capacity = fleet.Sum(team => team.Team.CapacityKg ?? 0);
            var kgHours = fleet.Sum(team => (team.Team.CapacityKg ?? 0) * HoursLeft(situation, team, fromStore));
            carriers.Add(new Carrier(largest.Team, capacity, kgHours, fromStore));
        }
        return [.. carriers];
    }

    /// <summary>Once it has done its task and is back at a store.</summary>
    private static double HoursLeft(Situation situation, in TeamStatus team, double[] fromStore)
    {
        var hasTask = team.Target != TeamStatus.NoZone;
        var free = hasTask ? situation.ExpectedEndHour(team) : situation.Hour;
        var horizon = situation.Region.HorizonHours;
        var hours = team.Timetable?.TravelHoursBetween(free, horizon, team.Travelled) ?? horizon - free;
        return Math.Max(0, hours - fromStore[hasTask ? team.Target : team.Zone]);
    }

    private static double[] NearestStoreHours(Decision decision, in TeamStatus team)
    {
        var region = decision.Situation.Region;
        var hours = new double[region.Zones.Length];
        Array.Fill(hours, double.PositiveInfinity);
        var pace = team.Team.Pace;
        for (var point = 0; point < region.PointZones.Length; point++)
        {
            var tree = decision.Routes.FromPoint(team.Team, point).Tree(RouteKind.Balanced);
            if (!tree.Reaches(team.Zone))
                continue;
            for (var zone = 0; zone < hours.Length; zone++)
            {
                if (tree.Reaches(zone))
                    hours[zone] = Math.Min(hours[zone], tree[zone].ExpectedHours / pace);
            }
        }
        return hours;
    }
}
