using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>What headquarters would know if every open order went as written. Planning starts there, and so goes round them.</summary>
internal static class PlanningStart
{
    public static HeadquartersState After(IncidentState state, Commitments commitments)
    {
        var knowledge = new HeadquartersState(state.Knowledge) { Expected = [.. commitments.Stock.ToCome] };
        for (var store = 0; store < state.Stores.Length; store++)
            knowledge.Stock.SetFree(
                store,
                IncidentReplay.LoadOf(
                    state.Region,
                    state.Goods.Select((_, good) => commitments.Stock.Free(store, good))
                )
            );
        foreach (var (zone, covers) in commitments.Covers)
            PlaceBooks.Record(knowledge, zone, covers);
        var orders = state.OpenOrders.ToLookup(order => state.District.Team(order.Trip.Team));
        foreach (var (team, outlook) in commitments.Teams.Index())
        {
            if (orders.Contains(team) || outlook.Zone != state.Teams[team].Zone || outlook.FreeAt > state.At)
                Occupy(knowledge, state, team, outlook, [.. orders[team]]);
        }

        return knowledge;
    }

    /// <summary>Nobody knows where an overdue team is, so it gets nothing more until it reports. Nor does a crew at work.</summary>
    private static void Occupy(
        HeadquartersState knowledge,
        IncidentState state,
        int index,
        TeamOutlook outlook,
        OrderState[] orders
    )
    {
        var team = state.Teams[index].Team;
        team = team with { FromHour = Math.Max(team.FromHour, state.District.HourOf(outlook.FreeAt)) };
        var isFree =
            state.Teams[index].IsAvailable
            && !orders.Any(order => team.Kind == TeamKind.Repair || state.IsOverdue(order));
        knowledge.Teams[index] = new TeamStatus(team, outlook.Zone, state.Region.TimetableOf(team))
        {
            Activity = isFree ? TeamActivity.Free : TeamActivity.Lost,
        };
        knowledge.Stock.SetOnBoard(index, IncidentReplay.LoadOf(state.Region, outlook.Load));
        foreach (var stop in orders.SelectMany(order => order.Pending))
        {
            if (stop.Task == StopTask.Assess)
                knowledge.Zones[state.District.Zone(stop.Zone)].AssessmentTeam = index;
            else if (stop.Task == StopTask.Clear)
                knowledge.Teams[index].Blockage = state.District.Link(stop.Link);
        }
    }
}
