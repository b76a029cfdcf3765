using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Search;

/// <summary>Cuts the unclaimed need of shared zones into portions, each of which a plan gives to one team.</summary>
internal static class Portions
{
    // More portions allow finer plans, but take the same budget longer to arrange.
    private const int PortionsForEachTeam = 8;

    // Fairness needs small steps, so that every zone can have a little first.
    private const int LeastPortionsForFairness = 4;

    /// <summary>By zone: the people in each portion. Where it can be, that is a whole number of typical jobs.</summary>
    public static double[][] Cut(Situation situation, PlannedTeam[] suppliers)
    {
        var region = situation.Region;
        var beliefs = situation.Zones.ToArray();
        if (suppliers.Length == 0)
            return [.. beliefs.Select(_ => Array.Empty<double>())];

        var jobPeople = suppliers
            .Select(team => LargestJobPeople(team.Team, region))
            .Order()
            .ElementAt(suppliers.Length / 2);
        var hoursLeft = region.HorizonHours - situation.Hour;
        var peopleInTime = suppliers.Sum(team => hoursLeft / Math.Max(team.HoursPerPerson, 1e-9));
        var servable = Math.Min(peopleInTime, beliefs.Sum(belief => belief.UnclaimedNeed));
        var size =
            jobPeople * Math.Max(1, Math.Ceiling(servable / (PortionsForEachTeam * suppliers.Length) / jobPeople));
        return [.. beliefs.Select(Split)];

        double[] Split(ZoneBelief belief, int zone)
        {
            var need = belief.UnclaimedNeed;
            if (!belief.IsOpen || need <= region.SmallestOrder)
                return [];
            var most = Math.Min(region.MostSupplyTeams(zone), suppliers.Length);
            if (region.EquityWeight > 0 && Math.Min(most, need / size) < LeastPortionsForFairness)
                return [.. Enumerable.Repeat(need / LeastPortionsForFairness, LeastPortionsForFairness)];
            if (need > most * size)
                return [.. Enumerable.Repeat(need / most, most)];
            var whole = Math.Max(0, (int)Math.Ceiling((need - region.SmallestOrder) / size) - 1);
            return [.. Enumerable.Repeat(size, whole), need - (whole * size)];
        }
    }

    public static double LargestJobPeople(Team team, Region region) =>
        Math.Min(region.LargestOrder(team), Math.Min(PlanningProblem.CapacityPeople(team, region), Checks.Largest));
}
