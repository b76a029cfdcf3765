using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

internal sealed partial class Mission
{
    /// <summary>How far a driving team is along its link, from 0 at the zone that it left to 1 at the other.</summary>
    public double ProgressOnLink(in TeamStatus team)
    {
        var turnsBack = team.Activity == TeamActivity.DrivingBack;
        var hoursOut = team.HoursOnLink(Region.Network);
        if (!turnsBack)
            return Math.Clamp((Hour - team.SinceHour) / hoursOut, 0, 1);
        var roundTripHours = team.HoursOnLink(Region.Network, turnsBack);
        var hoursLeft = team.SinceHour + roundTripHours - Hour;
        return Math.Clamp(hoursLeft / ((2 * roundTripHours) - hoursOut), 0, 1);
    }

    private bool CanCarryOn(in TeamStatus team) =>
        !_headquarters.KnownLinks.AnyClosed(team.RemainingRoute) && HasWorkAhead(team);

    // A supply team that sees may have settled the need that an assessor is on the way to count.
    private bool HasWorkAhead(in TeamStatus team) =>
        team.Kind switch
        {
            TeamKind.Supply => team.OrderPeople > 0,
            TeamKind.Assessment => !Region.Rules.SupplyTeamsSee || _headquarters.Zones[team.Target].IsDueForAssessment,
        };

    private void LeaveOrStartWork(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        team.SinceHour = Hour;
        if (team.LoadPoint != TeamStatus.NoPoint && team.LinksDriven == team.LinksBeforeLoading)
            SetActivity(index, TeamActivity.Loading, Hour + Region.LoadHours(team.LoadPoint));
        else if (team.RemainingRoute.IsEmpty)
            Arrive(index);
        else
            SetActivity(index, TeamActivity.DrivingToMiddle, Hour + (team.HoursOnLink(Region.Network) / 2));
    }

    private void ReachMiddle(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        team.IsSetUp = false;
        var isBlocked = Truth.Broken[team.Link];
        var heard = _headquarters.KnownLinks[team.Link];
        if (team.Kind == TeamKind.Supply)
            _counters.CountCrossing(isBlocked);
        _headquarters.KnownLinks.Learn(team.Link, isBlocked ? LinkState.Closed : LinkState.Open);
        SetActivity(
            index,
            isBlocked ? TeamActivity.DrivingBack : TeamActivity.DrivingFromMiddle,
            team.SinceHour + team.HoursOnLink(Region.Network, turnsBack: isBlocked)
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
        team.Zone = Region.Network[team.Link].OtherEnd(team.Zone);
        team.LinksDriven++;
        CarryOnOrAsk(index);
        if (!NoticeSurge(team) || !Region.Rules.SupplyTeamsSee)
            return;
        var count = CountWaiting(team.Zone);
        Journal?.Counted(Hour, team, count);
        ActOnCount(team.Zone, count, mayRaiseOrders: true);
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
