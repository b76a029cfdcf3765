using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

internal enum UnservedCause
{
    TimeRanOutOnTheWay,
    TimeRanOutInDelivery,
    NeedIsUnknown,
    NoSupplyTeam,
    NoLink,
    OnlyOnFoot,
    LinksClosed,
    LinksClosedOrOneWay,
    NoSupplyPoint,
    NoStock,
    NoTeamSent,
}

/// <summary>Finds why a zone in need has received nothing.</summary>
internal static class UnservedZones
{
    /// <summary>By zone; null where it has been served, has no need, or simply has not had its turn yet.</summary>
    public static UnservedCause?[] Causes(Mission mission)
    {
        var region = mission.Region;
        var situation = mission.Situation;
        var suppliers = Suppliers(situation);
        int[] teamZones = [.. suppliers.Select(team => team.Zone)];
        var vehicleZones = ZonesOf(suppliers, Travel.Road);
        var anyFlies = suppliers.Any(team => team.Team.Travel == Travel.Air);
        var onFoot = Reachable(region.Network.Undirected, ZonesOf(suppliers, Travel.Foot), _ => true);
        var connected = Reachable(region.Network.Undirected, teamZones, _ => true);
        var withoutTrails = Reachable(region.Network.Undirected, teamZones, link => !region.Links[link].IsFootOnly);
        var hasOneWayLinks = region.Links.Any(link => link.IsOneWay);
        var accessible = Reachable(region.Network, vehicleZones, link =>
            situation.Link(link) != LinkState.Closed || situation.IsBeingCleared(link)
        );
        var isAnyOnBoard = situation
            .Teams.ToArray()
            .Index()
            .Any(entry =>
                entry.Item.Activity != TeamActivity.Lost
                && situation.LoadPeople(entry.Index) > entry.Item.OrderPeople + ZoneBelief.Negligible
            );
        var isFinished = mission.IsFinished;
        var losesJobs = region.Rules.CountsOnlyFinishedJobs;
        var truth = mission.Field.Teams.TruthSoFar();
        return [.. Enumerable.Range(0, region.Zones.Length).Select(Cause)];

        UnservedCause? Cause(int zone)
        {
            var timeRanOut = losesJobs ? UnservedCause.TimeRanOutInDelivery : UnservedCause.TimeRanOutOnTheWay;
            var belief = situation.Zones[zone];
            if (truth.Zones[zone] is not { Need: > 0, Delivered.Kg: 0 })
                return null;
            if (belief.SupplyTeam != ZoneBelief.Nobody)
                return isFinished ? timeRanOut : null;
            if (!belief.IsOpen)
                return isFinished ? UnservedCause.NeedIsUnknown : null;
            if (teamZones.Length == 0)
                return UnservedCause.NoSupplyTeam;
            var needsNoRoad = anyFlies || onFoot[zone];
            if (!connected[zone] && !needsNoRoad)
                return UnservedCause.NoLink;
            if (!needsNoRoad && !accessible[zone] && !withoutTrails[zone])
                return UnservedCause.OnlyOnFoot;
            if (!needsNoRoad && !accessible[zone])
                return !hasOneWayLinks ? UnservedCause.LinksClosed : UnservedCause.LinksClosedOrOneWay;
            if (!region.HasUnlimitedStock && region.PointsServing(zone).IsEmpty)
                return UnservedCause.NoSupplyPoint;
            if (situation.StockPeopleFor(zone) <= ZoneBelief.Negligible && !isAnyOnBoard)
                return UnservedCause.NoStock;
            if (!isFinished)
                return null;
            var wasCutShort = !losesJobs && mission.Field.IsOutOfTime;
            return wasCutShort || situation.IsAnyTeam(team => team.Kind == TeamKind.Supply && team.IsAtWork)
                ? timeRanOut
                : UnservedCause.NoTeamSent;
        }
    }

    /// <summary>
    /// By zone: it is believed to be in need, and only blockages that are known keep vehicles from it.
    /// </summary>
    public static bool[] CutOff(Situation situation)
    {
        var region = situation.Region;
        if (!situation.KnowsOfBlockages)
            return new bool[region.Zones.Length];

        // A truck that is shut in with a valley brings it no more than it has on board.
        TeamStatus[] vehicles = [.. Suppliers(situation).Where(team => team.Team.Travel == Travel.Road)];
        int[] sources =
        [
            .. region.PointZones.Where(zone => zone != TeamStatus.NoZone),
            .. vehicles.Where(team => !team.Team.IsTruck).Select(team => team.Zone),
        ];
        var before = Reachable(region.Network, sources, _ => true);
        var now = Reachable(region.Network, sources, link => situation.Link(link) != LinkState.Closed);
        return [.. before.Select((wasReached, zone) => wasReached && !now[zone] && situation.Zones[zone].IsOpen)];
    }

    private static TeamStatus[] Suppliers(Situation situation) =>
        [
            .. situation
                .Teams.ToArray()
                .Where(team => team.Kind == TeamKind.Supply && team.Activity != TeamActivity.Lost),
        ];

    private static int[] ZonesOf(TeamStatus[] teams, Travel travel) =>
        [.. teams.Where(team => team.Team.Travel == travel).Select(team => team.Zone)];

    private static bool[] Reachable(LinkNetwork network, int[] origins, Func<int, bool> isPassable)
    {
        var reached = new bool[network.ZoneCount];
        var unexplored = new Stack<int>(origins);
        while (unexplored.TryPop(out var zone))
        {
            if (reached[zone])
                continue;
            reached[zone] = true;
            foreach (var exit in network.Exits(zone))
            {
                if (!reached[exit.To] && isPassable(exit.Link))
                    unexplored.Push(exit.To);
            }
        }

        return reached;
    }
}
