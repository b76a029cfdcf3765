using EmergencyDashboard.Core.Roads;

namespace EmergencyDashboard.Core.Simulation;

internal sealed partial class Mission
{
    private double HoursPerPersonAtTarget(in TeamStatus team) =>
        team.Team.HoursPerPerson * Truth.World.ServiceFactor[team.Target];

    private void StartWork(int index)
    {
        ref readonly var team = ref _headquarters.Teams[index];
        SetActivity(
            index,
            TeamActivity.Working,
            Hour + (Situation.PeopleToWorkThrough(team) * HoursPerPersonAtTarget(team))
        );
        if (team.LinksDriven > 0)
            Journal?.Arrived(Hour, team);
    }

    private void FinishWork(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        NoticeSurge(team);
        if (team.Supplies)
            Deliver(index);
        else
            Report(team);
        if (!team.IsShortOfStock)
            team.FinishedZones = team.FinishedZones.Push(team.Target);
        _headquarters.ReleaseTask(index);
        SetActivity(index, TeamActivity.Free, Hour);
        SpreadNews();
    }

    private void Deliver(int index)
    {
        ref readonly var team = ref _headquarters.Teams[index];
        var (useful, rescued) = Truth.Deliver(Region, team.Target, team.OrderPeople, Hour);
        _headquarters.Stock.HandOut(index, team.OrderPeople * Region.KgPerPerson);
        _headquarters.Zones[team.Target].RecordDelivery(team.OrderPeople, closes: !team.IsShortOfStock);
        if (team.OrderPeople > 0)
            _tally.CompletionHour = Hour;
        Journal?.Delivered(Hour, team, useful, rescued);
    }

    private void Report(in TeamStatus team)
    {
        var zone = team.Target;
        ref var belief = ref _headquarters.Zones[zone];
        ref readonly var truth = ref Truth.Zones[zone];
        var (wasOpen, expected) = (belief.IsOpen, belief.Need);
        var reported = Truth.World.Report(Region, zone, truth.Need, belief.Reports);
        belief.RecordReport(reported, Region.Demand.ReportSigma, truth.Served);
        Journal?.Assessed(Hour, team, reported, expected, belief.Need);
        foreach (var (link, _) in Region.Roads.Exits(zone))
        {
            var isClosed = Truth.Broken[link];
            if (isClosed != (_headquarters.Roads[link] == LinkState.Closed))
                Journal?.LinkReported(Hour, team, link, isClosed);
            _headquarters.Roads.Learn(link, isClosed ? LinkState.Closed : LinkState.Open);
        }

        FollowBelief(zone, wasOpen);
    }

    // Any team sees that a crowd has arrived; only an assessment counts it.
    private void NoticeSurge(in TeamStatus team)
    {
        if (!Truth.Zones[team.Zone].HasUnseenSurge)
            return;
        Truth.Zones[team.Zone].HasUnseenSurge = false;
        _headquarters.Zones[team.Zone].RecordUncountedSurge();
        Journal?.SurgeNoticed(Hour, team);
        SpreadNews();
    }
}
