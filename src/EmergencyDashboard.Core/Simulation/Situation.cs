using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>
/// All that a policy may see (the paper's S̃). No field leads from here to the world, the seed or the script.
/// </summary>
internal sealed class Situation(Headquarters headquarters)
{
    public Region Region => headquarters.Region;
    public double Hour => headquarters.Hour;
    public ReadOnlySpan<ZoneBelief> Zones => headquarters.Zones;
    public ReadOnlySpan<TeamStatus> Teams => headquarters.Teams;
    public ReadOnlySpan<double> FreeStockKg => headquarters.Stock.FreeKg;
    public ReadOnlySpan<double> OnBoardKg => headquarters.Stock.OnBoardKg;
    public int NewsCount => headquarters.NewsCount;
    public double ReservedKg => headquarters.Stock.ReservedKg;
    public double DeliveredKg => headquarters.Stock.DeliveredKg;

    public PolicyMemory? Memory
    {
        get => headquarters.Memory;
        set => headquarters.Memory = value;
    }

    /// <summary>How many people all stock that no order has claimed would supply, on trucks too.</summary>
    public double FreeStockPeople
    {
        get
        {
            var kg = Region.HasUnlimitedStock ? double.PositiveInfinity : 0;
            foreach (var atPoint in FreeStockKg)
                kg += atPoint;
            for (var team = 0; team < Teams.Length; team++)
            {
                if (Teams[team].Team.IsTruck && Teams[team].Activity != TeamActivity.Lost)
                    kg += (LoadPeople(team) - Teams[team].OrderPeople) * Region.KgPerPerson;
            }

            return kg / Region.KgPerPerson;
        }
    }

    public bool HasAssessors
    {
        get
        {
            foreach (ref readonly var team in Teams)
            {
                if (team.Kind == TeamKind.Assessment && team.Activity != TeamActivity.Lost)
                    return true;
            }

            return false;
        }
    }

    public LinkState Link(int link) => headquarters.KnownLinks[link];

    public double LinkRisk(int link) => headquarters.KnownLinks.Risks[link];

    /// <summary>How many people the unreserved stock that serves a zone would supply.</summary>
    public double StockPeopleFor(int zone) => headquarters.Stock.AvailableKg(zone) / Region.KgPerPerson;

    /// <summary>How many people a truck can supply with what it has on board or is on its way to load.</summary>
    public double LoadPeople(int team) => headquarters.Stock.LoadKg(team) / Region.KgPerPerson;

    public double ServiceFactor(int zone) => headquarters.KnownServiceFactors?[zone] ?? 1;

    public double PeopleToWorkThrough(in TeamStatus team) =>
        team.Kind switch
        {
            TeamKind.Supply => team.OrderPeople,
            TeamKind.Assessment => Region.Zones[team.Target].NominalNeed,
        };

    /// <summary>
    /// The part of an assessment that does not depend on the zone. A supply team sets up before it works.
    /// </summary>
    public static double FixedWorkHours(in TeamStatus team) =>
        team.Kind switch
        {
            TeamKind.Supply => 0,
            TeamKind.Assessment => team.Team.HoursPerZone,
        };

    /// <summary>When a team with a task should start to assess or hand out, if it meets no blockage.</summary>
    public double ExpectedStartHour(in TeamStatus team)
    {
        if (team.Activity == TeamActivity.Working)
            return team.SinceHour;
        var arrival =
            team.Activity == TeamActivity.SettingUp ? team.SinceHour : Math.Max(Hour, team.PlannedArrivalHour);
        return arrival + team.SetUpHours(staysHere: team.Route.IsEmpty);
    }

    /// <summary>When a team with a task should finish it, at average speed and with no blockage.</summary>
    public double ExpectedEndHour(in TeamStatus team)
    {
        var workHours = FixedWorkHours(team) + (PeopleToWorkThrough(team) * team.Team.HoursPerPerson);
        return Math.Max(Hour, ExpectedStartHour(team) + (workHours * ServiceFactor(team.Target)));
    }

    /// <summary>
    /// The need that teams at the zone have not claimed. Those on their way give way to one that is there.
    /// </summary>
    public double NeedLeftOnSite(int zone)
    {
        var people = Zones[zone].UnmetNeed;
        foreach (ref readonly var team in Teams)
        {
            if (team.Target == zone && team.IsOnSite)
                people -= team.OrderPeople;
        }

        return Math.Max(0, people);
    }

    public double SharedSpread(int zone) => headquarters.Areas.SharedSpread(zone, Zones[zone]);

    public Headquarters CopyHeadquarters() => new(headquarters);

    public RouteFinder NewRouteFinder() => new(Region.Network, headquarters.KnownLinks);
}
