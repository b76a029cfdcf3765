using EmergencyDashboard.Core.Coordination;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Field;

/// <summary>
/// Under the operational rules, a team sees the queue. It works at a steady pace, so how far it has got follows from
/// the clock, and a job is booked only when it ends. That keeps a mission the same however often it is looked at.
/// </summary>
internal sealed class CountingTeams(GroundTruth truth, Headquarters headquarters) : FieldTeams(truth, headquarters)
{
    // A job that is shorter than this cannot be followed on the clock, and happens at one instant.
    private const double InstantHours = 1e-9;

    public override bool IsCountingJobsUnderWay => Situation.IsAnyTeam(team => team.IsHandingOut);
    protected override bool CanCount => true;

    public override People HandedOut(in TeamStatus team)
    {
        if (!team.IsHandingOut || IsInstant(team))
            return default;
        return Hour >= WorkEndHour(team)
            ? team.OrderPeople
            : new People(Math.Min(team.OrderPeople, (Hour - team.SinceHour) / HoursPerPerson(team)));
    }

    /// <summary>Each team there stops with its order, or when nobody is left.</summary>
    public override void RetimeJobsAt(int zone)
    {
        var teams = Situation.Teams;
        var peoplePerHour = 0.0;
        foreach (ref readonly var team in teams)
        {
            if (team.Target == zone && team.IsHandingOut && !IsInstant(team))
                peoplePerHour += 1 / HoursPerPerson(team);
        }

        var emptyHour = peoplePerHour > 0 ? Hour + (StillWaiting(zone) / peoplePerHour) : Hour;
        for (var index = 0; index < teams.Length; index++)
        {
            if (teams[index].Target == zone && teams[index].IsHandingOut)
                DueHours[index] = Math.Clamp(WorkEndHour(teams[index]), Hour, emptyHour);
        }
    }

    public override void CutJobShort(int index)
    {
        if (Situation.Teams[index].IsHandingOut)
            EndJob(index, countsTheRest: false);
    }

    protected override void EnterZone(int index)
    {
        Send(new Report.ZoneReached(index));
        if (NoticeCrowd(index))
            Send(new Report.QueueCounted(index, Count(Situation.Teams[index].Zone)));
    }

    protected override bool FinishHandingOut(int index)
    {
        if (TryServeRemainder(index))
            return false;
        NoticeCrowd(index);
        EndJob(index, countsTheRest: true);
        return true;
    }

    private bool IsInstant(in TeamStatus team) => team.OrderPeople * HoursPerPerson(team) < InstantHours;

    private double StillWaiting(int zone, int? finishedTeam = null)
    {
        var people = Truth.Zones[zone].DriftedNeed - ServedSoFar(zone, finishedTeam);
        return people > ZoneBelief.Negligible ? people : 0;
    }

    private WaitingCount Count(int zone, int? finishedTeam = null)
    {
        var served = ServedSoFar(zone, finishedTeam);
        return Truth.World.Count(Region, zone, served, StillWaiting(zone, finishedTeam), Situation.Zones[zone].Counts);
    }

    /// <summary>Stretches an order over a remainder that no team would come back for.</summary>
    private bool TryServeRemainder(int index)
    {
        ref readonly var team = ref Situation.Teams[index];
        var remainder = StillWaiting(team.Target);
        var people = new People(team.OrderPeople + remainder);
        if (remainder == 0 || remainder >= Region.SmallestOrder || IsInstant(team))
            return false;
        if (people > Situation.MostForOrder(index))
            return false;
        Send(new Report.OrderStretched(index, people));
        return true;
    }

    private void EndJob(int index, bool countsTheRest)
    {
        ref readonly var team = ref Situation.Teams[index];
        var zone = team.Target;
        var served = IsInstant(team) ? new People(Math.Min(team.OrderPeople, StillWaiting(zone))) : HandedOut(team);
        Truth.Help(Region, zone, served, team.SinceHour, Hour);
        if (served > 0)
            Truth.LastDeliveryHour = Hour;
        Send(new Report.JobEnded(index, served, countsTheRest ? Count(zone, finishedTeam: index) : null));
        RetimeJobsAt(zone);
    }
}
