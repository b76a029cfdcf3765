using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Coordination;

/// <summary>Revises what is believed of each zone after a delivery or a report, and has the orders follow.</summary>
internal sealed class NeedTracker(HeadquartersState state, Journal? journal, OrderBook orders, TeamTracker teams)
{
    private Region Region => state.Region;

    /// <summary>Nobody knows who is left, so the zone counts as served unless stock ran short.</summary>
    public void FinishOrder(int index)
    {
        ref readonly var team = ref state.Teams[index];
        Book(index, team.OrderPeople, closesZone: !team.IsShortOfStock);
        Free(index, isZoneFinished: !team.IsShortOfStock);
        teams.SpreadNews();
    }

    public void FinishJob(in Report.JobEnded job)
    {
        ref readonly var team = ref state.Teams[job.Team];
        var zone = team.Target;
        Book(job.Team, job.Served, closesZone: false);
        Free(job.Team, isZoneFinished: job.Count?.Waiting < Region.SmallestOrder);
        var before = state.Zones[zone];
        CountReport? counted = job.Count is { } count ? Record(zone, count) : null;
        journal?.HandedOut(team, Delivery.AsHandedOut(Region, team.SinceHour, state.Hour, job.Served), counted);
        if (counted is null)
            return;

        // Its own team chooses first, so that it can stay on before a team far away is sent or given more.
        Region.Rules.CutOrdersOnTheWay(orders, zone);
        TellArea(zone, before);
        teams.SpreadNews();
    }

    public void Count(in Report.QueueCounted report)
    {
        ref readonly var team = ref state.Teams[report.Team];
        var before = state.Zones[team.Zone];
        var counted = Record(team.Zone, report.Count);
        journal?.Counted(state.Hour, team, counted);
        FollowBelief(team.Zone, wasOpen: true);
        TellArea(team.Zone, before);
        teams.SpreadNews();
    }

    public void Assess(in Report.Assessed report)
    {
        ref readonly var team = ref state.Teams[report.Team];
        var zone = team.Target;
        ref var belief = ref state.Zones[zone];
        var before = belief;
        belief.RecordReport(report.Need, ReportSigmaFor(belief.Estimate, report.Need), report.Served);
        journal?.Assessed(state.Hour, team, report.Need, before.Need, belief.Need);
        foreach (var exit in Region.Network.Undirected.Exits(zone))
        {
            var isClosed = report.ClosedLinks.AsSpan().Contains(exit.Link);
            if (state.KnownLinks.Learn(exit.Link, isClosed))
                journal?.LinkReported(state.Hour, team, exit.Link, isClosed);
        }

        FollowBelief(zone, before.IsOpen);
        TellArea(zone, before);
        Free(report.Team, isZoneFinished: true);
        teams.SpreadNews();
    }

    public void NoteCrowd(in Report.CrowdSeen report)
    {
        ref readonly var team = ref state.Teams[report.Team];
        state.Zones[team.Zone].RecordUncountedSurge();
        journal?.SurgeNoticed(state.Hour, team, report.CanCount);
        teams.SpreadNews();
    }

    public void AddNeed(in Report.SurgeAnnounced surge)
    {
        journal?.Surged(state.Hour, surge.Zone, surge.People, announced: true);
        var wasOpen = state.Zones[surge.Zone].IsOpen;
        state.Zones[surge.Zone].RecordAnnouncedSurge(surge.People, Region.Rules);
        FollowBelief(surge.Zone, wasOpen);
        teams.SpreadNews();
    }

    public void AgeBeliefs()
    {
        var isAnyDueAgain = false;
        foreach (ref var zone in state.Zones.AsSpan())
            isAnyDueAgain |= zone.RecordAnHourOfDrift(Region.Demand.DriftSigma);
        if (isAnyDueAgain)
            teams.SpreadNews();
    }

    public void Reveal(in Report.AllRevealed all)
    {
        state.KnownServiceFactors = all.ServiceFactors;
        for (var link = 0; link < all.IsClosed.Length; link++)
            state.KnownLinks.Learn(link, all.IsClosed[link]);
        for (var zone = 0; zone < all.Zones.Length; zone++)
        {
            var wasOpen = state.Zones[zone].IsOpen;
            state.Zones[zone].RecordReport(all.Zones[zone].Need, reportSigma: 0, all.Zones[zone].Served);
            FollowBelief(zone, wasOpen);
        }

        teams.SpreadNews();
    }

    private void Book(int index, People people, bool closesZone)
    {
        // What is left of a reservation goes back to its supply points.
        if (people < state.Teams[index].OrderPeople)
            orders.SetSize(index, people);
        state.Stock.HandOut(index, Region.Ration.LoadFor(people));
        state.Zones[state.Teams[index].Target].RecordDelivery(people, closesZone);
    }

    private void Free(int index, bool isZoneFinished)
    {
        ref var team = ref state.Teams[index];
        if (isZoneFinished)
            team.FinishedZones = team.FinishedZones.Push(team.Target);
        orders.Release(index);
        teams.SetActivity(index, TeamActivity.Free);
    }

    private CountReport Record(int zone, in WaitingCount count)
    {
        state.Zones[zone].RecordCount(count);
        return new CountReport(count.Waiting, Math.Max(0, state.Zones[zone].Need - count.Served));
    }

    /// <summary>The belief about a zone in an area is lognormal, even if reports err by a number of people.</summary>
    private double ReportSigmaFor(NeedEstimate belief, double reported)
    {
        var (distribution, _, _, sigma) = Region.Demand;
        return belief.Distribution == distribution || sigma == 0
            ? sigma
            : new NeedEstimate(distribution, Math.Max(reported, sigma), sigma).AsLognormal().Spread;
    }

    private void FollowBelief(int zone, bool wasOpen)
    {
        ref readonly var belief = ref state.Zones[zone];
        if (belief.SupplyTeams > 0)
            Region.Rules.FitOrders(orders, zone);
        else if (belief.IsOpen && !wasOpen)
            journal?.ZoneReopened(state.Hour, zone, belief.UnmetNeed);
    }

    private void TellArea(int zone, in ZoneBelief before)
    {
        if (before.AreaSlope == 0)
            return;
        var needBefore = journal is null ? 0 : NeedOfNeighbours(zone);
        if (!state.Areas.Propagate(state.Zones, zone, before))
            return;
        journal?.AreaRevised(state.Hour, zone, needBefore, NeedOfNeighbours(zone));
        for (var other = 0; other < Region.ZoneAreas.Length; other++)
        {
            if (other != zone && Region.ZoneAreas[other] == Region.ZoneAreas[zone])
                FollowBelief(other, wasOpen: true);
        }
    }

    private double NeedOfNeighbours(int zone) =>
        state
            .Zones.Where((_, other) => other != zone && Region.ZoneAreas[other] == Region.ZoneAreas[zone])
            .Sum(belief => belief.UnmetNeed);
}
