using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Search;

/// <summary>Cuts the unclaimed need of shared zones into portions, each of which a plan gives to one team.</summary>
internal sealed class Portions
{
    // More portions allow finer plans, but take the same budget longer to arrange.
    private const int PortionsForEachTeam = 8;

    // Fairness needs small steps, so that every zone can have a little first.
    private const int LeastPortionsForFairness = 4;

    private readonly Situation _situation;
    private readonly TeamStatus[] _suppliers;

    public Portions(Situation situation, int[] suppliers)
    {
        _situation = situation;
        _suppliers = [.. suppliers.Select(team => situation.Teams[team])];
        JobPeople = _suppliers
            .Select(team => LargestJob(situation.Region, team.Team))
            .Order()
            .ElementAtOrDefault(_suppliers.Length / 2);
    }

    /// <summary>The people whom a typical team serves in one job.</summary>
    public double JobPeople { get; }

    /// <summary>
    /// By zone: the sizes of its portions. Zones beyond what the teams could ever reach are left whole.
    /// </summary>
    public double[][] Cut(IEnumerable<PlannedTeam> teams)
    {
        var region = _situation.Region;
        var beliefs = _situation.Zones.ToArray();
        var sizes = beliefs.Select(_ => Array.Empty<double>()).ToArray();
        if (_suppliers.Length == 0)
            return sizes;

        var hoursLeft = region.HorizonHours - _situation.Hour;
        var reach = _suppliers.Sum(team => hoursLeft / Math.Max(team.Team.HoursPerPerson, 1e-9));
        var servable = Math.Min(reach, beliefs.Sum(belief => belief.UnclaimedNeed));
        var jobs = Math.Ceiling(servable / (PortionsForEachTeam * _suppliers.Length) / JobPeople);
        var size = Math.Max(1, jobs) * JobPeople;

        var spare = 2 * reach;
        foreach (var zone in NearestFirst(teams).Where(zone => beliefs[zone].UnclaimedNeed > region.SmallestOrder))
        {
            var need = beliefs[zone].UnclaimedNeed;
            var most = spare > 0 ? Math.Min(region.MostSupplyTeams(zone), _suppliers.Length) : 1;
            sizes[zone] = Split(need, size, most);
            spare -= Math.Min(need, most * reach / _suppliers.Length);
        }

        return sizes;
    }

    private double[] Split(double need, double size, int most)
    {
        if (_situation.Region.EquityWeight > 0 && Math.Min(most, need / size) < LeastPortionsForFairness)
            return [.. Enumerable.Repeat(need / LeastPortionsForFairness, LeastPortionsForFairness)];
        if (need > most * size)
            return [.. Enumerable.Repeat(need / most, most)];
        var whole = Math.Max(0, (int)Math.Ceiling((need - _situation.Region.SmallestOrder) / size) - 1);
        return [.. Enumerable.Repeat(size, whole), whole == 0 ? need : need - (whole * size)];
    }

    private IEnumerable<int> NearestFirst(IEnumerable<PlannedTeam> teams)
    {
        PlannedTeam[] apart = [.. teams.DistinctBy(team => (team.Zone, team.Times))];
        return Enumerable
            .Range(0, _situation.Zones.Length)
            .Where(zone => _situation.Zones[zone].IsOpen)
            .OrderBy(zone => apart.Min(team => team.Hours(team.Zone, zone)));
    }

    /// <summary>The most people whom a team serves in one job.</summary>
    public static double LargestJob(Region region, Team team) =>
        Math.Min(region.LargestOrder(team), team.CapacityKg / region.Ration.PerPerson.Kg ?? Checks.Largest);
}
