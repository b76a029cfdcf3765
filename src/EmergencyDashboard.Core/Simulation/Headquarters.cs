using EmergencyDashboard.Core.Roads;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>What a policy carries from one decision of a mission to the next. Copies of the mission share it, so it is replaced and never changed.</summary>
internal abstract record PolicyMemory;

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
        for (var team = 0; team < Teams.Length; team++)
            Teams[team] = new TeamStatus(teams[team], region.ZoneIndex[teams[team].Start]);
        for (var zone = 0; zone < Zones.Length; zone++)
            Zones[zone] = new ZoneBelief(
                new NeedEstimate(region.Demand.Distribution, region.Zones[zone].NominalNeed, region.ForecastSigma(zone))
            );
        for (var team = 0; team < Teams.Length; team++)
            LoadAtStart(team);
    }

    public Headquarters(Headquarters other)
    {
        (Region, Hour, NewsCount, Memory, KnownServiceFactors) = (
            other.Region,
            other.Hour,
            other.NewsCount,
            other.Memory,
            other.KnownServiceFactors
        );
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

    /// <summary>Goes up whenever the situation changes by more than an order being given.</summary>
    public int NewsCount { get; set; }

    public PolicyMemory? Memory { get; set; }

    /// <summary>Null unless the world has been revealed.</summary>
    public ImmutableArray<double>? KnownServiceFactors { get; set; }

    public void AddTeam(Team team)
    {
        Teams = [.. Teams, new TeamStatus(team, Region.ZoneIndex[team.Start])];
        Stock.MakeRoomForTeam();
        LoadAtStart(Teams.Length - 1);
    }

    /// <summary>Frees a team's zone and whatever stock it still has reserved.</summary>
    public void ReleaseTask(int index)
    {
        ref var team = ref Teams[index];
        if (team.Target == TeamStatus.NoZone)
            return;
        if (team.Supplies)
            Zones[team.Target].SupplyTeam = ZoneBelief.Nobody;
        else
            Zones[team.Target].AssessmentTeam = ZoneBelief.Nobody;
        Stock.Release(index);
        (team.Target, team.OrderPeople, team.LoadPoint) = (TeamStatus.NoZone, 0, TeamStatus.NoPoint);
    }

    private void LoadAtStart(int team)
    {
        if (Teams[team].Team is not { IsTruck: true, CapacityKg: { } capacityKg })
            return;
        for (var point = 0; point < Region.PointZones.Length; point++)
        {
            if (Region.PointZones[point] != Teams[team].Zone)
                continue;
            Stock.ReserveLoad(team, point, capacityKg);
            Stock.Load(team);
        }
    }
}
