using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Coordination;

/// <summary>Gives teams their tasks, and takes them back.</summary>
internal sealed class Assignments(HeadquartersState state, Journal? journal, OrderBook orders, TeamTracker teams)
{
    /// <summary>The team that last asked for orders, as it was, if it had a task that it could not finish.</summary>
    public TeamStatus? Interrupted { get; set; }

    public void TakeBackTask(int index)
    {
        ref readonly var team = ref state.Teams[index];
        Interrupted = team.Target == TeamStatus.NoZone ? null : team;
        orders.Release(index);
    }

    public void Issue(in Order order)
    {
        ref var team = ref state.Teams[order.Team];
        state.DecisionCount++;
        team.Target = order.Zone;
        team.Route = order.Route;
        team.LinksDriven = 0;
        team.LoadPoint = order.LoadPoint;
        team.Blockage = order.Blockage;
        team.HasTrip = !order.Route.IsEmpty || order.Zone != team.Zone || team.NextStop(state.Region) != team.Zone;
        team.DispatchHour = state.Hour;
        team.PlannedArrivalHour = state.Hour + order.TravelTime.Value;
        if (team.Kind == TeamKind.Supply)
            ClaimSupplies(order);
        else if (team.Kind == TeamKind.Assessment)
            state.Zones[order.Zone].AssessmentTeam = order.Team;

        journal?.Dispatched(state.Hour, team, order.Rationale);
        teams.LeaveOrStartWork(order.Team);
        orders.Count++;
        if (team.Kind == TeamKind.Supply && team.IsOnSite && state.Region.Rules.CutOrdersOnTheWay(orders, order.Zone))
            teams.SpreadNews();
        FinishReplan(team);
    }

    public void Rest(in StandBy order)
    {
        ref var team = ref state.Teams[order.Team];
        if (order.ByChoice)
            state.DecisionCount++;
        team.IdleCause = order.Cause ?? team.IdleCause;
        if (team.Activity != TeamActivity.Waiting)
            journal?.Rests(state.Hour, team, order.ByChoice, team.IdleCause, order.Rationale);
        FinishReplan(team);
        teams.SetActivity(order.Team, TeamActivity.Waiting);
    }

    public void Postpone(int index)
    {
        FinishReplan(state.Teams[index]);
        teams.SetActivity(index, TeamActivity.Free);
    }

    public void Enlist(Team team)
    {
        state.AddTeam(team);
        journal?.TeamAdded(state.Hour, state.Teams[^1]);
        teams.SpreadNews();
    }

    public void Lose(int index)
    {
        journal?.TeamLost(state.Hour, state.Teams[index]);
        orders.Release(index);
        teams.SetActivity(index, TeamActivity.Lost);
        teams.SpreadNews();
    }

    private void ClaimSupplies(in Order order)
    {
        ref var team = ref state.Teams[order.Team];
        team.OrderShare = order.Share;
        if (order.LoadPoint != TeamStatus.NoPoint)
            state.Stock.ReserveLoad(order.Team, order.LoadPoint, team.Team.Capacity.GetValueOrDefault());
        orders.SetSize(order.Team, order.People);
    }

    // The other teams hear of a released zone only now, so that the team that gave it up chooses first.
    private void FinishReplan(in TeamStatus team)
    {
        if (Interrupted is not { } before)
            return;
        journal?.Replanned(state.Hour, before, team);
        teams.SpreadNews();
    }
}
