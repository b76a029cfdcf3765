using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Knowledge;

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
    public int DecisionCount => headquarters.DecisionCount;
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

    public int Reopenings => headquarters.KnownLinks.Reopenings;

    public bool KnowsOfBlockages => headquarters.KnownLinks.ClosedCount > 0;

    /// <summary>The pace of work at each zone is no secret.</summary>
    public bool KnowsPace => Region.ServiceSigma == 0 || headquarters.KnownServiceFactors is not null;

    /// <summary>Only a disruption could surprise headquarters.</summary>
    public bool IsCertain =>
        KnowsPace
        && Region.Demand.DriftSigma == 0
        && !headquarters.KnownLinks.Risks.Span.ContainsAnyExcept(0, 1)
        && Array.TrueForAll(headquarters.Zones, zone => zone.Estimate.Spread == 0 || zone.Need == 0);

    public LinkState Link(int link) => headquarters.KnownLinks[link];

    public bool IsBeingCleared(int link)
    {
        foreach (ref readonly var team in Teams)
        {
            if (team.Blockage == link)
                return true;
        }

        return false;
    }

    public double LinkRisk(int link) => headquarters.KnownLinks.Risks.Span[link];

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
            TeamKind.Repair => 0,
        };

    /// <summary>
    /// The part of an assessment that does not depend on the zone. A supply team sets up before it works.
    /// </summary>
    public static double FixedWorkHours(in TeamStatus team) =>
        team.Kind switch
        {
            TeamKind.Supply or TeamKind.Repair => 0,
            TeamKind.Assessment => team.Team.HoursPerZone,
        };

    /// <summary>When a team with a task should start to assess or hand out, if it meets no blockage.</summary>
    public double ExpectedStartHour(in TeamStatus team)
    {
        if (team.Activity is TeamActivity.Working or TeamActivity.Clearing)
            return team.SinceHour;
        var arrival =
            team.Activity == TeamActivity.SettingUp ? team.SinceHour : Math.Max(Hour, team.PlannedArrivalHour);
        return arrival + team.SetUpHours(staysHere: !team.HasTrip);
    }

    /// <summary>When a team with a task should finish it, at average speed and with no blockage.</summary>
    public double ExpectedEndHour(in TeamStatus team)
    {
        if (team.Blockage is { } link)
            return Math.Max(Hour, ExpectedStartHour(team) + Region.ClearHours(link));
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

    public RouteFinder NewRouteFinder(Travel travel) =>
        travel switch
        {
            Travel.Road => new(Region.Network, headquarters.KnownLinks),
            Travel.Foot => new(Region.FootNetwork, Region.WithoutBlockages),
            Travel.Air => new(Region.Network, Region.WithoutBlockages, Region.Zones),
        };
}
