using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>
/// What a policy carries from one decision of a mission to the next.
/// Copies of the mission share it, so it is replaced and never changed.
/// </summary>
internal abstract record PolicyMemory;

/// <summary>
/// Everything that headquarters knows. The mission writes it; policies read it through <see cref="Situation"/>.
/// </summary>
internal sealed class Headquarters
{
    public Headquarters(Region region, ImmutableArray<Team> teams, LinkKnowledge unexploredLinks)
    {
        Region = region;
        KnownLinks = new LinkKnowledge(unexploredLinks);
        Stock = new Stock(region, teams.Length);
        Areas = new AreaErrors(region);
        Teams = new TeamStatus[teams.Length];
        Zones = new ZoneBelief[region.Zones.Length];
        for (var team = 0; team < Teams.Length; team++)
            Teams[team] = new TeamStatus(teams[team], region.ZoneIndex[teams[team].Start]);
        for (var zone = 0; zone < Zones.Length; zone++)
            Zones[zone] = new ZoneBelief(region, zone);
        for (var team = 0; team < Teams.Length; team++)
            LoadAtStart(team);
    }

    public Headquarters(Headquarters other)
    {
        Region = other.Region;
        Hour = other.Hour;
        NewsCount = other.NewsCount;
        DecisionCount = other.DecisionCount;
        Memory = other.Memory;
        KnownServiceFactors = other.KnownServiceFactors;
        KnownLinks = new LinkKnowledge(other.KnownLinks);
        Stock = new Stock(other.Stock);
        Areas = new AreaErrors(other.Areas);
        Teams = [.. other.Teams];
        Zones = [.. other.Zones];
    }

    public Region Region { get; }
    public LinkKnowledge KnownLinks { get; }
    public Stock Stock { get; }
    public AreaErrors Areas { get; }
    public ZoneBelief[] Zones { get; }
    public TeamStatus[] Teams { get; private set; }
    public double Hour { get; set; }

    /// <summary>Goes up whenever the situation changes by more than an order being given.</summary>
    public int NewsCount { get; set; }

    public int DecisionCount { get; set; }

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
        var zone = team.Target;
        Stock.Release(index);
        team.Target = TeamStatus.NoZone;
        team.OrderPeople = 0;
        team.LoadPoint = TeamStatus.NoPoint;
        switch (team.Kind)
        {
            case TeamKind.Supply:
                CountClaims(zone);
                break;
            case TeamKind.Repair:
                team.Blockage = null;
                break;
            case TeamKind.Assessment:
                Zones[zone].AssessmentTeam = ZoneBelief.Nobody;
                break;
            default:
                throw new UnknownCaseException(team.Kind);
        }
    }

    /// <summary>Call it when a supply team's order for the zone has changed.</summary>
    public void CountClaims(int zone)
    {
        var first = ZoneBelief.Nobody;
        var teams = 0;
        var people = 0.0;
        for (var index = Teams.Length - 1; index >= 0; index--)
        {
            if (Teams[index].Target != zone || Teams[index].Kind != TeamKind.Supply)
                continue;
            first = index;
            teams++;
            people += Teams[index].OrderPeople;
        }

        Zones[zone].RecordClaims(first, teams, people);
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
