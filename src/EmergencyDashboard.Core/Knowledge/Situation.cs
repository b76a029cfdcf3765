using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>
/// All that a policy may see (the paper's S̃). No field leads from here to the world, the seed or the script.
/// </summary>
internal sealed class Situation(HeadquartersState state)
{
    public Region Region => state.Region;
    public double Hour => state.Hour;
    public double HoursLeft => Region.HorizonHours - Hour;
    public ReadOnlySpan<ZoneBelief> Zones => state.Zones;
    public ReadOnlySpan<TeamStatus> Teams => state.Teams;
    public ReadOnlySpan<Load> FreeStock => state.Stock.Free;
    public ReadOnlySpan<Load> OnBoard => state.Stock.OnBoard;
    public ImmutableArray<ExpectedStock> Expected => state.Expected;
    public double GroundedUntil => state.GroundedUntil;
    public int NewsCount => state.NewsCount;
    public int DecisionCount => state.DecisionCount;
    public Load Reserved => state.Stock.Reserved;
    public Load Delivered => state.Stock.Delivered;

    public PolicyMemory? Memory
    {
        get => state.Memory;
        set => state.Memory = value;
    }

    /// <summary>How many people all stock that no order has claimed would supply, on trucks too.</summary>
    public People FreeStockPeople
    {
        get
        {
            var free = Region.HasUnlimitedStock ? Load.Unlimited : Load.Sum(FreeStock);
            for (var team = 0; team < Teams.Length; team++)
            {
                if (Teams[team].Team.IsTruck && Teams[team].Activity != TeamActivity.Lost)
                    free += Region.Ration.LoadFor(new People(LoadPeople(team) - Teams[team].OrderPeople));
            }

            return Region.Ration.PeopleFor(free);
        }
    }

    public bool HasAssessors =>
        IsAnyTeam(team => team.Kind == TeamKind.Assessment && team.Activity != TeamActivity.Lost);

    public int Reopenings => state.KnownLinks.Reopenings;

    public bool KnowsOfBlockages => state.KnownLinks.ClosedCount > 0;

    /// <summary>Headquarters is told the whole truth, as only the hindsight yardstick is.</summary>
    public bool IsRevealed => state.KnownServiceFactors is not null;

    /// <summary>The pace of work at each zone is no secret.</summary>
    public bool KnowsPace => Region.ServiceSigma == 0 || IsRevealed;

    /// <summary>Only a disruption could surprise headquarters.</summary>
    public bool IsCertain =>
        KnowsPace
        && Region.Demand.DriftSigma == 0
        && !state.KnownLinks.Risks.Span.ContainsAnyExcept(0, 1)
        && Array.TrueForAll(state.Zones, zone => zone.Estimate.Spread == 0 || zone.Need == 0);

    public bool IsAnyTeam(Predicate<TeamStatus> applies) => Array.Exists(state.Teams, applies);

    public LinkState Link(int link) => state.KnownLinks[link];

    public bool IsBeingCleared(int link)
    {
        foreach (ref readonly var team in Teams)
        {
            if (team.Blockage == link)
                return true;
        }

        return false;
    }

    /// <summary>By good.</summary>
    public ReadOnlySpan<Cover> CoversAt(int zone) =>
        state.Covers.AsSpan(zone * Region.Basket.Count, Region.Basket.Count);

    /// <summary>Those who are believed to need a good and may be given it at an hour, whatever is on its way.</summary>
    public double PeopleDue(int zone, int good, double hour)
    {
        var ration = Region.Basket[good];
        return Math.Max(0, (Zones[zone].Need * ration.NeedShare) - CoversAt(zone)[good].SuppliedAt(hour, ration));
    }

    /// <summary>Someone there is believed to need something now.</summary>
    public bool IsAnyoneDue(int zone) =>
        Region.HasGoods
            ? Enumerable.Range(0, Region.Basket.Count).Any(good => PeopleDue(zone, good, Hour) > Region.SmallestOrder)
            : Zones[zone].IsOpen;

    public bool Bars(int link, Team team) => team.Travel == Travel.Road && state.KnownLinks.Bars(link, team.IsHeavy);

    public double LinkRisk(int link) => state.KnownLinks.Risks.Span[link];

    /// <summary>How many people the unreserved stock that serves a zone would supply.</summary>
    public People StockPeopleFor(int zone) => Region.Ration.PeopleFor(state.Stock.AvailableFor(zone));

    /// <summary>How many people a truck can supply with what it has on board or is on its way to load.</summary>
    public People LoadPeople(int team) => Region.Ration.PeopleFor(state.Stock.LoadOf(team));

    /// <inheritdoc cref="Stock.LoadOf"/>
    public Load LoadOf(int team) => state.Stock.LoadOf(team);

    /// <inheritdoc cref="Stock.BroughtTo"/>
    public Load BroughtTo(int point) => state.Stock.BroughtTo(point);

    /// <summary>It is a supply team with nothing on board, and no supply point has stock free.</summary>
    public bool IsEmptyHanded(int team) =>
        Teams[team].Kind == TeamKind.Supply
        && !Region.HasUnlimitedStock
        && Region.Ration.PeopleFor(Load.Sum(FreeStock, state.Stock.LoadOf(team))) <= Region.SmallestOrder;

    /// <summary>The most that a team's order can be raised to.</summary>
    public People MostForOrder(int index)
    {
        ref readonly var team = ref Teams[index];
        var stock = team.Team.IsTruck
            ? Math.Max(team.OrderPeople, LoadPeople(index))
            : team.OrderPeople + StockPeopleFor(team.Target);
        return new People(Math.Min(stock, Region.LargestOrder(team.Team)));
    }

    public double ServiceFactor(int zone) => state.KnownServiceFactors?[zone] ?? 1;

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
        return team.AfterWork(arrival, team.SetUpHours(staysHere: !team.HasTrip));
    }

    /// <summary>When a team with a task should finish it, at average speed and with no blockage.</summary>
    public double ExpectedEndHour(in TeamStatus team)
    {
        if (team.Blockage is { } link)
            return Math.Max(Hour, team.AfterWork(ExpectedStartHour(team), Region.ClearHours(link)));
        var workHours = FixedWorkHours(team) + (PeopleToWorkThrough(team) * team.Team.HoursPerPerson);
        return Math.Max(Hour, team.AfterWork(ExpectedStartHour(team), workHours * ServiceFactor(team.Target)));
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

    public double SharedSpread(int zone) => state.Areas.SharedSpread(zone, Zones[zone]);

    public HeadquartersState CopyState() => new(state);

    public RouteFinder NewRouteFinder(Travel travel, bool isHeavy = false) =>
        travel switch
        {
            Travel.Road => new(Region.Network, state.KnownLinks) { IsHeavy = isHeavy },
            Travel.Foot => new(Region.FootNetwork, Region.WithoutBlockages),
            Travel.Air => new(Region.Network, Region.WithoutBlockages, Region.Zones),
        };
}
