using EmergencyDashboard.Core.Coordination;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Field;

/// <summary>
/// With goods, a team serves those who are due, and keeps the rest on board. A job is booked when it ends, and its
/// rations are taken to start together, at its middle.
/// </summary>
internal sealed class GoodsTeams(GroundTruth truth, CoverLedger ledger, Headquarters headquarters)
    : FieldTeams(truth, headquarters)
{
    protected override bool CanCount => true;

    public override void RetimeJobsAt(int zone)
    {
        var teams = Situation.Teams;
        for (var index = 0; index < teams.Length; index++)
        {
            ref readonly var team = ref teams[index];
            if (team.Target == zone && team.IsHandingOut)
                DueHours[index] = Math.Max(Hour, Math.Min(EndOfQueue(team, Queue(index)), team.LatestWorkHour(Region)));
        }
    }

    public override void CutJobShort(int index)
    {
        if (Situation.Teams[index].IsHandingOut)
            EndJob(index, isCutShort: true);
    }

    protected override bool FinishHandingOut(int index)
    {
        NoticeCrowd(index);
        EndJob(index, isCutShort: false);
        return Situation.Teams[index].Activity == TeamActivity.Free && Situation.Teams[index].NextStart(Hour) == Hour;
    }

    private double EndOfQueue(in TeamStatus team, double[] queue) =>
        team.SinceHour + (queue.Max() * HoursPerPerson(team));

    /// <summary>By good: the people whom a team can serve, after the teams that began there before it.</summary>
    private double[] Queue(int index)
    {
        var teams = Situation.Teams;
        var zone = teams[index].Target;
        var queue = new double[Region.Basket.Count];
        for (var good = 0; good < queue.Length; good++)
        {
            var due = ledger.PeopleDue(zone, good, Hour);
            for (var other = 0; other < teams.Length; other++)
            {
                var isEarlier = (teams[other].SinceHour, other).CompareTo((teams[index].SinceHour, index)) < 0;
                if (teams[other].Target == zone && teams[other].IsHandingOut && isEarlier)
                    due -= Rations(other, good);
            }

            queue[good] = Math.Clamp(due, 0, Rations(index, good));
        }

        return queue;
    }

    private double Rations(int index, int good) =>
        Math.Min(Situation.Teams[index].OrderLoad(Region)[good], Situation.OnBoard[index][good])
        / Region.Basket[good].KgPerPerson;

    private void EndJob(int index, bool isCutShort)
    {
        var team = Situation.Teams[index];
        var queue = Queue(index);
        var isDone = Hour >= EndOfQueue(team, queue) - Timetable.Slack;
        var served = isDone ? queue.Max() : (Hour - team.SinceHour) / HoursPerPerson(team);
        ImmutableArray<Handout> handouts =
        [
            .. queue.Select((people, good) => ledger.Split(team.Target, good, Math.Min(people, served))),
        ];
        var delivery = Truth.HandOut(Region, team.Target, handouts, team.SinceHour, Hour);
        Journal?.Visited(team, delivery);

        var goesOn = !isCutShort && HasToPause(team) && queue.Max() - served > Region.SmallestOrder;
        Send(new Report.GoodsHandedOut(index, handouts, isCutShort || goesOn ? null : Count(team.Target), goesOn));
        RetimeJobsAt(team.Target);
    }
}
