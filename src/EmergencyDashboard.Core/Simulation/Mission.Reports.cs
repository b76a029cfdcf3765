using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;

namespace EmergencyDashboard.Core.Simulation;

// What teams tell headquarters of a zone.
internal sealed partial class Mission
{
    private void Report(in TeamStatus team)
    {
        var zone = team.Target;
        ref var belief = ref _headquarters.Zones[zone];
        var before = belief;
        var need = Math.Max(Truth.Zones[zone].Need, ServedSoFar(zone));
        var reported = Truth.World.Report(Region, zone, need, belief.Reports);
        belief.RecordReport(reported, ReportSigmaFor(belief.Estimate, reported), Truth.Zones[zone].Served);
        Journal?.Assessed(Hour, team, reported, before.Need, belief.Need);
        foreach (var exit in Region.Network.Undirected.Exits(zone))
        {
            var isClosed = Truth.Broken[exit.Link];
            if (isClosed != (_headquarters.KnownLinks[exit.Link] == LinkState.Closed))
                Journal?.LinkReported(Hour, team, exit.Link, isClosed);
            _headquarters.KnownLinks.Learn(exit.Link, isClosed ? LinkState.Closed : LinkState.Open);
        }

        FollowBelief(zone, before.IsOpen);
        TellArea(zone, before);
    }

    /// <summary>The belief about a zone in an area is lognormal, even if reports err by a number of people.</summary>
    private double ReportSigmaFor(NeedEstimate belief, double reported)
    {
        var (distribution, _, _, sigma) = Region.Demand;
        return belief.Distribution == distribution || sigma == 0
            ? sigma
            : new NeedEstimate(distribution, Math.Max(reported, sigma), sigma).AsLognormal().Spread;
    }

    /// <summary>A team counts the queue, and headquarters revises its belief about that zone.</summary>
    private CountReport CountWaiting(int zone)
    {
        ref var belief = ref _headquarters.Zones[zone];
        var before = belief;
        var count = Truth.World.Count(Region, zone, ServedSoFar(zone), StillWaiting(zone), belief.Counts);
        belief.RecordCount(count);
        return new CountReport(count.Waiting, Math.Max(0, belief.Need - count.Served), before);
    }

    private void ActOnCount(int zone, in CountReport count, bool mayRaiseOrders)
    {
        ShareOutNeed(zone, mayRaiseOrders);
        TellArea(zone, count.Before);
        SpreadNews();
    }

    private void TellArea(int zone, in ZoneBelief before)
    {
        if (before.AreaSlope == 0)
            return;
        var area = Region.ZoneAreas[zone];
        var needBefore = Journal is null ? 0 : NeedOfNeighbours(zone);
        if (!_headquarters.Areas.Propagate(_headquarters.Zones, zone, before))
            return;
        Journal?.AreaRevised(Hour, zone, needBefore, NeedOfNeighbours(zone));
        for (var other = 0; other < Region.ZoneAreas.Length; other++)
        {
            if (other != zone && Region.ZoneAreas[other] == area)
                FollowBelief(other, wasOpen: true);
        }
    }

    private double NeedOfNeighbours(int zone) =>
        _headquarters
            .Zones.Where((_, other) => other != zone && Region.ZoneAreas[other] == Region.ZoneAreas[zone])
            .Sum(belief => belief.UnmetNeed);

    /// <summary>Any team sees that a crowd has arrived. Returns whether this one is the first to.</summary>
    private bool NoticeSurge(in TeamStatus team)
    {
        if (!Truth.Zones[team.Zone].HasUnseenSurge)
            return false;
        Truth.Zones[team.Zone].HasUnseenSurge = false;
        _headquarters.Zones[team.Zone].RecordUncountedSurge();
        Journal?.SurgeNoticed(Hour, team);
        SpreadNews();
        return true;
    }
}
