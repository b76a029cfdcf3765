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

    public void ReachMiddle(int index, LinkState seen)
    {
        ref var team = ref state.Teams[index];
        team.IsSetUp = false;
        var isNews = state.KnownLinks.Learn(team.Link, seen);
        var isBlocked = orders.Situation.Bars(team.Link, team.Team);
        SetActivity(index, isBlocked ? TeamActivity.DrivingBack : TeamActivity.DrivingFromMiddle);
        if (isBlocked)
            journal?.Blocked(state.Hour, team, seen);
        else if (isNews)
            journal?.LinkReported(state.Hour, team, team.Link, seen);
        if (isBlocked || isNews)
            SpreadNews();
    }

    public void ReachZone(int index)
    {
        ref var team = ref state.Teams[index];
        team.BookTravel(state.Hour);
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
        if (!team.IsFlyingHome && (team.Kind != TeamKind.Repair || !team.RemainingRoute.IsEmpty))
        {
            CarryOnOrStop(index);
            return;
        }

        orders.Release(index);
        SetActivity(index, TeamActivity.Free);
    }

    public void StartWork(int index)
    {
        state.Teams[index].SinceHour = state.Hour;
        state.Teams[index].IsSetUp = true;
        SetActivity(index, TeamActivity.Working);
    }

    /// <summary>The team stays set up where it is, until its next shift.</summary>
    public void Pause(int index)
    {
        state.Teams[index].SinceHour = state.Hour;
        state.Teams[index].VisitHour = state.Teams[index].NextStart(state.Hour);
        state.Teams[index].HasTrip = false;
        SetActivity(index, TeamActivity.SettingUp);
    }

    public void StartClearing(int index)
    {
        state.Teams[index].BookTravel(state.Hour);
        state.Teams[index].SinceHour = state.Hour;
        SetActivity(index, TeamActivity.Clearing);
        journal?.ClearingBegun(state.Hour, state.Teams[index]);
    }

    /// <summary>A blockage lies in the middle of its link, and the crew drives on to the far end.</summary>
    public void FinishClearing(int index, bool wasClosed, LinkState seen)
    {
        ref var team = ref state.Teams[index];
        var isNews = state.KnownLinks.Learn(team.Link, seen);
        if (wasClosed)
            journal?.Cleared(state.Hour, team);
        else if (isNews)
            journal?.LinkReported(state.Hour, team, team.Link, seen);

        var hours = team.HoursOnLink(state.Region);
        team.ClearedLinks = team.ClearedLinks.Push(team.Link);
        team.Blockage = null;
        team.Target = state.Region.Network[team.Link].OtherEnd(team.Zone);
        team.HoursBehind = team.Timetable is null ? 0 : hours / 2;
        team.SinceHour = team.Timetable is null ? state.Hour - (hours / 2) : state.Hour;
        team.PlannedArrivalHour = team.AfterTravel(hours);
        SetActivity(index, TeamActivity.DrivingFromMiddle);
        SpreadNews();
    }

    private void Arrive(int index)
    {
        ref var team = ref state.Teams[index];
        if (team.Goods?.UnloadPoint is not null)
        {
            SetActivity(index, TeamActivity.Unloading);
            return;
        }

        team.VisitHour = team.NextStart(state.Hour);
        if (team.SetUpHours(staysHere: true) > 0 || (team.Kind == TeamKind.Supply && team.VisitHour > state.Hour))
            SetActivity(index, TeamActivity.SettingUp);
        else
            StartWork(index);
        if (team.HasTrip)
            journal?.Arrived(state.Hour, team);
    }

    public void CarryOnOrStop(int index)
    {
        if (CanCarryOn(state.Teams[index]))
            LeaveOrStartWork(index);
        else
            SetActivity(index, TeamActivity.Free);
    }

    private bool CanCarryOn(in TeamStatus team)
    {
        var way = team.Blockage is null ? team.RemainingRoute : team.RemainingRoute[..^1];
        if (team.Team.Travel == Travel.Road && state.KnownLinks.AnyBars(way, team.Team.IsHeavy))
            return false;
        if (
            state.Hour < state.GroundedUntil
            && team.Team.Travel == Travel.Air
            && team.NextStop(state.Region) != team.Zone
        )
            return false;
        return team.Kind switch
        {
            TeamKind.Supply => team.OrderPeople > 0 || team.Goods?.UnloadPoint is not null,
            TeamKind.Repair => team.Blockage is { } link && state.KnownLinks[link] == LinkState.Closed,
            TeamKind.Assessment => state.Region.Rules.KeepsAssessorGoing(state.Zones[team.Target]),
        };
    }
}
