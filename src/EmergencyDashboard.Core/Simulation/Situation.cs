using EmergencyDashboard.Core.Roads;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>All that a policy may see (the paper's S̃). No field leads from here to the world, the seed or the script.</summary>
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
                if (!team.Supplies && team.Activity != TeamActivity.Lost)
                    return true;
            }

            return false;
        }
    }

    public LinkState Link(int link) => headquarters.Roads[link];

    public double LinkRisk(int link) => headquarters.Roads.Risks[link];

    /// <summary>How many people the unreserved stock that serves a zone would supply.</summary>
    public double StockPeopleFor(int zone) => headquarters.Stock.AvailableKg(zone) / Region.KgPerPerson;

    /// <summary>How many people a truck can supply with what it has on board or is on its way to load.</summary>
    public double LoadPeople(int team) => headquarters.Stock.LoadKg(team) / Region.KgPerPerson;

    public double ServiceFactor(int zone) => headquarters.KnownServiceFactors?[zone] ?? 1;

    public double PeopleToWorkThrough(in TeamStatus team) =>
        team.Supplies ? team.OrderPeople : Region.Zones[team.Target].NominalNeed;

    /// <summary>When a team with a task should finish it, at average speed and with no blockage.</summary>
    public double ExpectedEndHour(in TeamStatus team)
    {
        var start = team.Activity == TeamActivity.Working ? team.SinceHour : Math.Max(Hour, team.PlannedArrivalHour);
        return Math.Max(
            Hour,
            start + (PeopleToWorkThrough(team) * team.Team.HoursPerPerson * ServiceFactor(team.Target))
        );
    }

    public Headquarters CopyHeadquarters() => new(headquarters);

    public RouteFinder NewRouteFinder() => new(Region.Roads, headquarters.Roads);
}
