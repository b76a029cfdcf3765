using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Learning.Features;

/// <summary>The teams in the field and the work that is left, pooled over the whole district.</summary>
internal sealed class Workload
{
    private readonly Situation _situation;
    private double _hoursPerPerson;
    private double _setUpHours;
    private double _largestJobs;

    public Workload(Situation situation)
    {
        _situation = situation;
        Scales = RegionScales.Of(situation.Region);
        foreach (ref readonly var team in situation.Teams)
        {
            if (team.Activity != TeamActivity.Lost)
                AddTeam(team);
        }

        for (var zone = 0; zone < situation.Zones.Length; zone++)
            AddZone(zone);

        Suppliers = Math.Max(1, Suppliers);
        var zoneNeed = OpenZones.Count > 0 ? OpenNeed / OpenZones.Count : Scales.ZoneNeed;
        JobPeople = Math.Max(1, Math.Min(Math.Max(zoneNeed, Scales.ZoneNeed / 4), _largestJobs / Suppliers));
        JobHours = Scales.HopHours + ((_setUpHours + (JobPeople * _hoursPerPerson)) / Suppliers);
        FreeStock = situation.FreeStockPeople;
    }

    public RegionScales Scales { get; }

    /// <summary>At least 1, since features divide by it.</summary>
    public int Suppliers { get; private set; }

    /// <summary>Those that fly or walk.</summary>
    public int OffRoadSuppliers { get; private set; }

    public int Assessors { get; private set; }

    public int Crews { get; private set; }

    /// <summary>Those with need that no team has claimed.</summary>
    public List<int> OpenZones { get; } = [];

    public List<int> DueZones { get; } = [];

    public double OpenNeed { get; private set; }

    public double DoubtfulNeed { get; private set; }

    /// <summary>The open need, weighted by the spread of the error that each zone shares with its area.</summary>
    public double SharedDoubt { get; private set; }

    public double Claimed { get; private set; }

    /// <summary>In people.</summary>
    public double FreeStock { get; }

    /// <summary>Of a usual job.</summary>
    public double JobPeople { get; }

    public double JobHours { get; }

    /// <summary>The unclaimed need that there is stock for.</summary>
    public double ServableNeed => Math.Min(OpenNeed, FreeStock);

    public double JobsLeft => ServableNeed / JobPeople;

    public double HoursLeft => JobsLeft * JobHours / Suppliers;

    private void AddTeam(in TeamStatus status)
    {
        var team = status.Team;
        var region = _situation.Region;
        Assessors += team.Kind == TeamKind.Assessment ? 1 : 0;
        Crews += team.Kind == TeamKind.Repair ? 1 : 0;
        if (team.Kind != TeamKind.Supply)
            return;

        Suppliers++;
        OffRoadSuppliers += team.Travel == Travel.Road ? 0 : 1;
        Claimed += status.OrderPeople;
        _hoursPerPerson += team.HoursPerPerson;
        _setUpHours += team.HoursPerZone;
        var load = region.Ration.PeopleFor(team.Capacity ?? Load.Unlimited).Count;
        _largestJobs += Math.Min(Scales.TotalNeed, Math.Min(load, region.LargestOrder(team)));
    }

    private void AddZone(int zone)
    {
        ref readonly var belief = ref _situation.Zones[zone];
        if (belief.IsFreeToAssess)
            DueZones.Add(zone);
        if (!belief.IsFreeToSupply)
            return;

        OpenZones.Add(zone);
        OpenNeed += belief.UnclaimedNeed;
        DoubtfulNeed += belief.UnclaimedNeed * (1 - belief.UsefulShare);
        SharedDoubt += belief.UnclaimedNeed * _situation.SharedSpread(zone);
    }
}
