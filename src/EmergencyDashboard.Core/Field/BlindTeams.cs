using EmergencyDashboard.Core.Coordination;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Field;

/// <summary>Under the paper rules (Eq. 13), a whole order is handed out, and what nobody needs is wasted.</summary>
internal sealed class BlindTeams(GroundTruth truth, Headquarters headquarters) : FieldTeams(truth, headquarters)
{
    protected override bool CanCount => false;

    public override void ReportProgress()
    {
        var teams = Situation.Teams;
        for (var index = 0; index < teams.Length; index++)
        {
            ref readonly var team = ref teams[index];
            if (!team.IsHandingOut || HoursPerPerson(team) == 0)
                continue;
            var people = Math.Min(team.OrderPeople, (Hour - team.SinceHour) / HoursPerPerson(team));
            Send(new Report.Progress(index, new People(people)));
        }
    }

    protected override bool FinishHandingOut(int index)
    {
        NoticeCrowd(index);
        ref readonly var team = ref Situation.Teams[index];
        var reached = new People(Math.Min(team.OrderPeople, Truth.Zones[team.Target].UnmetNeed));
        var wasted = Region.Ration.LoadFor(new People(team.OrderPeople - reached));
        var rescued = Truth.Help(Region, team.Target, reached, Hour, Hour);
        Truth.Waste(team.Target, wasted);
        if (team.OrderPeople > 0)
            Truth.LastDeliveryHour = Hour;
        var delivery = new Delivery(Hour, Hour, Region.Ration.LoadFor(team.OrderPeople), reached, rescued);
        Journal?.DeliveredUnseen(team, delivery, wasted);
        Send(new Report.OrderHandedOut(index));
        return false;
    }
}
