using EmergencyDashboard.Core.Roads;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>Everything that headquarters knows. The mission writes it; policies read it through <see cref="Situation"/>.</summary>
internal sealed class Headquarters
{
    public Headquarters(Region region, ImmutableArray<Team> teams, RoadKnowledge unexploredRoads)
    {
        Region = region;
        Roads = new RoadKnowledge(unexploredRoads);
        Stock = new Stock(region, teams.Length);
        Teams = new TeamStatus[teams.Length];
        Zones = new ZoneBelief[region.Zones.Length];
        for (var team = 0; team < Teams.Length; team++) Teams[team] = new TeamStatus(teams[team], region.ZoneIndex[teams[team].Start]);
        for (var zone = 0; zone < Zones.Length; zone++)
            Zones[zone] = new ZoneBelief(new NeedEstimate(region.Demand.Distribution, region.Zones[zone].NominalNeed, region.ForecastSigma(zone)));
    }

    public Headquarters(Headquarters other)
    {
        (Region, Hour) = (other.Region, other.Hour);
        Roads = new RoadKnowledge(other.Roads);
        Stock = new Stock(other.Stock);
        Teams = [.. other.Teams];
        Zones = [.. other.Zones];
    }

    public Region Region { get; }
    public RoadKnowledge Roads { get; }
    public Stock Stock { get; }
    public ZoneBelief[] Zones { get; }
    public TeamStatus[] Teams { get; private set; }
    public double Hour { get; set; }

    public void AddTeam(Team team)
    {
        Teams = [.. Teams, new TeamStatus(team, Region.ZoneIndex[team.Start])];
        Stock.MakeRoomForTeam();
    }

    /// <summary>Frees a team's zone and whatever stock it still has reserved.</summary>
    public void ReleaseTask(int index)
    {
        ref var team = ref Teams[index];
        if (team.Target == TeamStatus.NoZone) return;
        if (team.Supplies) Zones[team.Target].SupplyTeam = ZoneBelief.Nobody;
        else Zones[team.Target].AssessmentTeam = ZoneBelief.Nobody;
        Stock.Release(index);
        (team.Target, team.OrderPeople) = (TeamStatus.NoZone, 0);
    }
}
