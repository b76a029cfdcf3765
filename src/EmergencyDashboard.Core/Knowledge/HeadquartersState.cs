using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>
/// What a policy carries from one decision of a mission to the next.
/// Copies of the mission share it, so it is replaced and never changed.
/// </summary>
internal abstract record PolicyMemory;

/// <summary>All that headquarters knows. Reports change it, and policies read it as a <see cref="Situation"/>.</summary>
internal sealed class HeadquartersState
{
    public HeadquartersState(Region region, ImmutableArray<Team> teams)
    {
        Region = region;
        KnownLinks = new LinkKnowledge(region.UnexploredLinks);
        Stock = new Stock(region, teams.Length);
        Areas = new AreaErrors(region);
        Teams = new TeamStatus[teams.Length];
        Zones = new ZoneBelief[region.Zones.Length];
        var goods = region.Basket.Count;
        Covers = region.HasGoods
            ? [.. Enumerable.Range(0, Zones.Length * goods).Select(at => Cover.AtStart(region, at / goods, at % goods))]
            : [];
        Expected = region.Basket.Arrivals;
        for (var zone = 0; zone < Zones.Length; zone++)
        {
            Zones[zone] = new ZoneBelief(region, zone);
            if (region.HasGoods && region.Zones[zone].Covered is not null)
                Zones[zone]
                    .RecordDelivery(region.Basket.PeopleReached(Covers.AsSpan(zone * goods, goods)), closes: false);
        }

        for (var team = 0; team < Teams.Length; team++)
            Station(team, teams[team]);
    }

    public HeadquartersState(HeadquartersState other)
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
        Covers = [.. other.Covers];
        Expected = other.Expected;
        GroundedUntil = other.GroundedUntil;
    }

    public Region Region { get; }
    public LinkKnowledge KnownLinks { get; }
    public Stock Stock { get; }
    public AreaErrors Areas { get; }
    public ZoneBelief[] Zones { get; }
    public TeamStatus[] Teams { get; private set; }
    public double Hour { get; set; }

    /// <summary>By zone, and then by good.</summary>
    public Cover[] Covers { get; }

    /// <summary>In order of time.</summary>
    public ImmutableArray<ExpectedStock> Expected { get; set; }
    public double GroundedUntil { get; set; }

    /// <summary>Goes up whenever the situation changes by more than an order being given.</summary>
    public int NewsCount { get; set; }
    public int DecisionCount { get; set; }
    public PolicyMemory? Memory { get; set; }

    /// <summary>Null unless the world has been revealed.</summary>
    public ImmutableArray<double>? KnownServiceFactors { get; set; }

    public void AddTeam(Team team)
    {
        Teams = [.. Teams, default];
        Stock.MakeRoomForTeam();
        Station(Teams.Length - 1, team);
    }

    // Without goods, a truck that starts at a supply point starts loaded, unless it joins later.
    private void Station(int index, Team team)
    {
        Teams[index] = new TeamStatus(team, Region.ZoneIndex[team.Start], Region.TimetableOf(team));
        if (team is not { IsTruck: true, Capacity: { } capacity } || Region.HasGoods || team.FromHour > Hour)
            return;
        for (var point = 0; point < Region.PointZones.Length; point++)
        {
            if (Region.PointZones[point] != Teams[index].Zone)
                continue;
            Stock.ReserveLoad(index, point, capacity);
            Stock.PutOnBoard(index);
        }
    }
}
