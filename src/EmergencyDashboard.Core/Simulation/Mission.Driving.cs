using EmergencyDashboard.Core.Roads;

namespace EmergencyDashboard.Core.Simulation;

internal sealed partial class Mission
{
    /// <summary>How far a driving team is along its link, from 0 at the zone that it left to 1 at the other.</summary>
    public double ProgressOnLink(in TeamStatus team)
    {
        var driven = Math.Clamp((Hour - team.SinceHour) / Region.Roads[team.Link].Hours, 0, 1);
        return team.Activity == TeamActivity.DrivingBack ? 1 - driven : driven;
    }

    private bool CanCarryOn(in TeamStatus team) =>
        !_headquarters.Roads.AnyClosed(team.RemainingRoute) && (!team.Supplies || team.OrderPeople > 0);

    private void LeaveOrStartWork(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        team.SinceHour = Hour;
        if (team.LoadPoint != TeamStatus.NoPoint && team.LinksDriven == team.LinksBeforeLoading)
            SetActivity(index, TeamActivity.Loading, Hour + Region.LoadHours(team.LoadPoint));
        else if (team.RemainingRoute.IsEmpty)
            StartWork(index);
        else
            SetActivity(index, TeamActivity.DrivingToMiddle, Hour + (Region.Roads[team.Link].Hours / 2));
    }

    private void ReachMiddle(int index)
    {
        ref readonly var team = ref _headquarters.Teams[index];
        var isBlocked = Truth.Broken[team.Link];
        var heard = _headquarters.Roads[team.Link];
        if (team.Supplies)
            _tally.CountCrossing(isBlocked);
        _headquarters.Roads.Learn(team.Link, isBlocked ? LinkState.Closed : LinkState.Open);
        SetActivity(
            index,
            isBlocked ? TeamActivity.DrivingBack : TeamActivity.DrivingFromMiddle,
            team.SinceHour + Region.Roads[team.Link].Hours
        );
        if (isBlocked)
            Journal?.Blocked(Hour, team);
        else if (heard == LinkState.Closed)
            Journal?.LinkReported(Hour, team, team.Link, isClosed: false);
        if (isBlocked || heard == LinkState.Closed)
            SpreadNews();
    }

    private void ReachFarEnd(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        team.Zone = Region.Roads[team.Link].OtherEnd(team.Zone);
        team.LinksDriven++;
        CarryOnOrAsk(index);
        NoticeSurge(team);
    }

    private void FinishLoading(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        var loadedKg = _headquarters.Stock.Load(index);
        Journal?.Loaded(Hour, team, loadedKg, Situation.OnBoardKg[index]);
        team.LoadPoint = TeamStatus.NoPoint;
        CarryOnOrAsk(index);
    }

    private void CarryOnOrAsk(int index)
    {
        if (CanCarryOn(_headquarters.Teams[index]))
            LeaveOrStartWork(index);
        else
            SetActivity(index, TeamActivity.Free, Hour);
    }
}
