using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

// The start and the end of a team's work at a zone.
internal sealed partial class Mission
{
    private double HoursPerPersonAtTarget(in TeamStatus team) =>
        team.Team.HoursPerPerson * Truth.World.ServiceFactor[team.Target];

    /// <summary>When its whole order or assessment will be done.</summary>
    private double WorkEndHour(in TeamStatus team) =>
        team.SinceHour
        + (Situation.FixedWorkHours(team) * Truth.World.ServiceFactor[team.Target])
        + (Situation.PeopleToWorkThrough(team) * HoursPerPersonAtTarget(team));

    private void Arrive(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        team.VisitHour = Hour;
        var setUpHours = team.SetUpHours(staysHere: true);
        if (setUpHours > 0)
            SetActivity(index, TeamActivity.SettingUp, Hour + setUpHours);
        else
            StartWork(index);
        if (team.HasTrip)
            Journal?.Arrived(Hour, team);
    }

    private void StartWork(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        team.SinceHour = Hour;
        team.IsSetUp = true;
        SetActivity(index, TeamActivity.Working, WorkEndHour(team));
        if (team.Kind == TeamKind.Supply)
            RetimeHandingOut(team.Target);
    }

    private void FinishWork(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        if (team.Kind == TeamKind.Supply && Region.Rules.SupplyTeamsSee)
        {
            FinishHandingOut(index);
            return;
        }

        NoticeSurge(team);
        switch (team.Kind)
        {
            case TeamKind.Supply:
                DeliverUnseen(index);
                break;
            case TeamKind.Assessment:
                Report(team);
                break;
            default:
                throw new UnknownCaseException(team.Kind);
        }

        if (!team.IsShortOfStock)
            team.FinishedStops = team.FinishedStops.Push(team.Target);
        _headquarters.ReleaseTask(index);
        SetActivity(index, TeamActivity.Free, Hour);
        SpreadNews();
    }

    /// <summary>Eq. 13: the whole order is handed out, and what nobody needs is wasted.</summary>
    private void DeliverUnseen(int index)
    {
        ref readonly var team = ref _headquarters.Teams[index];
        var useful = Math.Min(team.OrderPeople, Truth.Zones[team.Target].UnmetNeed);
        var visit = Deliver(index, team.OrderPeople, useful);
        Journal?.Delivered(team, visit, wastedPeople: team.OrderPeople - useful);
    }

    /// <summary>Books a job that ends now, for the world, the stock and headquarters.</summary>
    private Delivery Deliver(int index, double people, double useful)
    {
        ref readonly var team = ref _headquarters.Teams[index];
        var countedFrom = Region.Rules.CountsAsHandedOut ? team.SinceHour : Hour;
        var rescued = Truth.Help(Region, team.Target, useful, countedFrom, Hour);
        Truth.Waste(team.Target, (people - useful) * Region.KgPerPerson);

        // What is left of a reservation goes back to its supply points.
        if (people < team.OrderPeople)
            SetOrder(index, people);
        _headquarters.Stock.HandOut(index, people * Region.KgPerPerson);
        var closes = !Region.Rules.SharesZones && !team.IsShortOfStock;
        _headquarters.Zones[team.Target].RecordDelivery(people, closes);
        if (people > 0)
            _counters.CompletionHour = Hour;
        return new Delivery(countedFrom, Hour, people, useful, rescued);
    }
}
