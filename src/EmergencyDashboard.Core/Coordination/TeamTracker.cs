using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Coordination;

/// <summary>Follows each team along its task, and stops it where news has made the rest pointless.</summary>
internal sealed class TeamTracker(HeadquartersState state, Journal? journal, OrderBook orders)
{
    public void SetActivity(int index, TeamActivity activity)
    {
        ref var team = ref state.Teams[index];
        team.Activity = activity;
        team.HasNews = false;
        orders.ChangedTeams.Add(index);
        journal?.Timeline.Record(state.Hour, team);
    }

    /// <summary>Wakes waiting teams, and stops any that were just setting off on a closed route.</summary>
    public void SpreadNews()
    {
        const double JustNow = 1e-6;
        state.NewsCount++;
        var teams = state.Teams;
        for (var index = 0; index < teams.Length; index++)
        {
            ref var team = ref teams[index];
            var isSettingOff = team.Activity == TeamActivity.DrivingToMiddle && state.Hour - team.SinceHour < JustNow;
            if (isSettingOff && !CanCarryOn(team))
                SetActivity(index, TeamActivity.Free);
            if (team.Activity != TeamActivity.Waiting)
                continue;
            team.HasNews = true;
            orders.ChangedTeams.Add(index);
        }
    }

    public void LeaveOrStartWork(int index)
    {
        ref var team = ref state.Teams[index];
        team.SinceHour = state.Hour;
        var isAtNextStop = team.NextStop(state.Region) == team.Zone;
        if (team.Team.Travel == Travel.Air && !isAtNextStop)
            SetActivity(index, TeamActivity.Flying);
        else if (team.LoadPoint != TeamStatus.NoPoint && isAtNextStop)
            SetActivity(index, TeamActivity.Loading);
        else if (team.RemainingRoute.IsEmpty)
            Arrive(index);
        else
            SetActivity(index, TeamActivity.DrivingToMiddle);
    }

    public void ReachMiddle(int index, bool isClosed)
    {
        ref var team = ref state.Teams[index];
        team.IsSetUp = false;
        var isBlocked = isClosed && team.Team.Travel == Travel.Road;
        var isNews = state.KnownLinks.Learn(team.Link, isClosed);
        SetActivity(index, isBlocked ? TeamActivity.DrivingBack : TeamActivity.DrivingFromMiddle);
        if (isBlocked)
            journal?.Blocked(state.Hour, team);
        else if (isNews)
            journal?.LinkReported(state.Hour, team, team.Link, isClosed);
        if (isBlocked || isNews)
            SpreadNews();
    }

    public void ReachZone(int index)
    {
        ref var team = ref state.Teams[index];
        if (team.Activity == TeamActivity.DrivingBack)
        {
            SetActivity(index, TeamActivity.Free);
            return;
        }

        if (team.Activity == TeamActivity.Flying)
        {
            team.Zone = team.NextStop(state.Region);
        }
        else
        {
            team.Zone = state.Region.Network[team.Link].OtherEnd(team.Zone);
            team.LinksDriven++;
        }

        team.IsSetUp = false;
        if (team.Kind == TeamKind.Repair && team.RemainingRoute.IsEmpty)
            orders.Release(index);
        CarryOnOrStop(index);
    }

    public void FinishLoading(int index)
    {
        ref var team = ref state.Teams[index];
        var loaded = state.Stock.PutOnBoard(index);
        journal?.Loaded(state.Hour, team, loaded, state.Stock.OnBoard[index]);
        team.LoadPoint = TeamStatus.NoPoint;
        CarryOnOrStop(index);
    }

    public void StartWork(int index)
    {
        state.Teams[index].SinceHour = state.Hour;
        state.Teams[index].IsSetUp = true;
        SetActivity(index, TeamActivity.Working);
    }

    public void StartClearing(int index)
    {
        state.Teams[index].SinceHour = state.Hour;
        SetActivity(index, TeamActivity.Clearing);
        journal?.ClearingBegun(state.Hour, state.Teams[index]);
    }

    /// <summary>A blockage lies in the middle of its link, and the crew drives on to the far end.</summary>
    public void FinishClearing(int index, bool wasClosed)
    {
        ref var team = ref state.Teams[index];
        var isNews = state.KnownLinks.Learn(team.Link, isClosed: false);
        if (wasClosed)
            journal?.Cleared(state.Hour, team);
        else if (isNews)
            journal?.LinkReported(state.Hour, team, team.Link, isClosed: false);

        var hours = team.HoursOnLink(state.Region);
        team.ClearedLinks = team.ClearedLinks.Push(team.Link);
        team.Blockage = null;
        team.Target = state.Region.Network[team.Link].OtherEnd(team.Zone);
        team.SinceHour = state.Hour - (hours / 2);
        team.PlannedArrivalHour = team.SinceHour + hours;
        SetActivity(index, TeamActivity.DrivingFromMiddle);
        SpreadNews();
    }

    private void Arrive(int index)
    {
        ref var team = ref state.Teams[index];
        team.VisitHour = state.Hour;
        if (team.SetUpHours(staysHere: true) > 0)
            SetActivity(index, TeamActivity.SettingUp);
        else
            StartWork(index);
        if (team.HasTrip)
            journal?.Arrived(state.Hour, team);
    }

    private void CarryOnOrStop(int index)
    {
        if (CanCarryOn(state.Teams[index]))
            LeaveOrStartWork(index);
        else
            SetActivity(index, TeamActivity.Free);
    }

    private bool CanCarryOn(in TeamStatus team)
    {
        var way = team.Blockage is null ? team.RemainingRoute : team.RemainingRoute[..^1];
        if (team.Team.Travel == Travel.Road && state.KnownLinks.AnyClosed(way))
            return false;
        return team.Kind switch
        {
            TeamKind.Supply => team.OrderPeople > 0,
            TeamKind.Repair => team.Blockage is { } link && state.KnownLinks[link] == LinkState.Closed,
            TeamKind.Assessment => state.Region.Rules.KeepsAssessorGoing(state.Zones[team.Target]),
        };
    }
}
