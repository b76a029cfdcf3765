using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.FormatOne;

/// <summary>The teams in the field and the work that no team has taken yet.</summary>
internal struct WorkLeft
{
    /// <summary>At least 1, since features divide by it.</summary>
    public int Suppliers;
    public int Assessors;
    public double SummedHoursPerPerson;
    public int OpenZones;
    public int DueZones;
    public double OpenNeed;
    public double DoubtfulNeed;

    public static WorkLeft In(Situation situation)
    {
        var work = default(WorkLeft);
        foreach (ref readonly var team in situation.Teams)
        {
            if (team.Activity != TeamActivity.Lost)
                work.Add(team);
        }

        foreach (ref readonly var zone in situation.Zones)
            work.Add(zone);
        work.Suppliers = Math.Max(1, work.Suppliers);
        return work;
    }

    private void Add(in TeamStatus team)
    {
        switch (team.Kind)
        {
            case TeamKind.Supply:
                Suppliers++;
                SummedHoursPerPerson += team.Team.HoursPerPerson;
                break;
            case TeamKind.Assessment:
                Assessors++;
                break;
            case TeamKind.Repair:
                break;
            default:
                throw new UnknownCaseException(team.Kind);
        }
    }

    private void Add(in ZoneBelief zone)
    {
        if (zone.IsFreeToAssess)
            DueZones++;
        if (!zone.IsFreeToSupply)
            return;
        OpenZones++;
        OpenNeed += zone.UnclaimedNeed;
        DoubtfulNeed += zone.UnclaimedNeed * (1 - zone.UsefulShare);
    }
}
