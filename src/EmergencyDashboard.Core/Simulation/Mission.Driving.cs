using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

internal sealed partial class Mission
{
    /// <summary>
    /// How far a team is along its link or flight, from 0 at the zone that it left to 1 at the other.
    /// </summary>
    public double ProgressOnLink(in TeamStatus team)
    {
        if (team.Activity == TeamActivity.Clearing)
            return 0.5;
        if (team.Activity == TeamActivity.Flying)
            return Math.Clamp((Hour - team.SinceHour) / Math.Max(team.FlightHours(Region), 1e-9), 0, 1);
        var turnsBack = team.Activity == TeamActivity.DrivingBack;
        var hoursOut = team.HoursOnLink(Region);
        if (!turnsBack)
            return Math.Clamp((Hour - team.SinceHour) / hoursOut, 0, 1);
        var roundTripHours = team.HoursOnLink(Region, turnsBack);
        var hoursLeft = team.SinceHour + roundTripHours - Hour;
        return Math.Clamp(hoursLeft / ((2 * roundTripHours) - hoursOut), 0, 1);
    }

    private bool CanCarryOn(in TeamStatus team)
    {
        var way = team.Blockage is null ? team.RemainingRoute : team.RemainingRoute[..^1];
        return (team.Team.Travel != Travel.Road || !_headquarters.KnownLinks.AnyClosed(way)) && HasWorkAhead(team);
    }

    // A supply team that sees may have settled the need that an assessor is on the way to count.
    private bool HasWorkAhead(in TeamStatus team) =>
        team.Kind switch
        {
            TeamKind.Supply => team.OrderPeople > 0,
            TeamKind.Repair => team.Blockage is { } link && _headquarters.KnownLinks[link] == LinkState.Closed,
            TeamKind.Assessment => !Region.Rules.SupplyTeamsSee || _headquarters.Zones[team.Target].IsDueForAssessment,
        };

    private void LeaveOrStartWork(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        team.SinceHour = Hour;
        if (team.Team.Travel == Travel.Air && team.Landing(Region) != team.Zone)
            SetActivity(index, TeamActivity.Flying, Hour + team.FlightHours(Region));
        else if (team.LoadPoint != TeamStatus.NoPoint && team.LinksDriven == team.LinksBeforeLoading)
            SetActivity(index, TeamActivity.Loading, Hour + Region.LoadHours(team.LoadPoint));
        else if (team.RemainingRoute.IsEmpty)
            Arrive(index);
        else
            SetActivity(index, TeamActivity.DrivingToMiddle, Hour + (team.HoursOnLink(Region) / 2));
    }

    private void ReachMiddle(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        team.IsSetUp = false;
        var isBroken = Truth.Broken[team.Link];
        if (isBroken && team.Blockage == team.Link)
        {
            StartClearing(index);
            return;
        }

        var isBlocked = isBroken && team.Team.Travel == Travel.Road;
        var isNews = isBroken != (_headquarters.KnownLinks[team.Link] == LinkState.Closed);
        if (team.Team.Role == TeamRole.Supply)
            _counters.CountCrossing(isBlocked);
        _headquarters.KnownLinks.Learn(team.Link, isBroken ? LinkState.Closed : LinkState.Open);
        SetActivity(
            index,
            isBlocked ? TeamActivity.DrivingBack : TeamActivity.DrivingFromMiddle,
            team.SinceHour + team.HoursOnLink(Region, turnsBack: isBlocked)
        );
        if (isBlocked)
            Journal?.Blocked(Hour, team);
        else if (isNews)
            Journal?.LinkReported(Hour, team, team.Link, isClosed: isBroken);
        if (isBlocked || isNews)
            SpreadNews();
    }

    private void Land(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        team.Zone = team.Landing(Region);
        team.IsSetUp = false;
        EnterZone(index);
    }

    private void ReachFarEnd(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        team.Zone = Region.Network[team.Link].OtherEnd(team.Zone);
        team.LinksDriven++;
        if (team.Kind == TeamKind.Repair && team.RemainingRoute.IsEmpty)
            _headquarters.ReleaseTask(index);
        EnterZone(index);
    }

    private void EnterZone(int index)
    {
        ref var team = ref _headquarters.Teams[index];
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
