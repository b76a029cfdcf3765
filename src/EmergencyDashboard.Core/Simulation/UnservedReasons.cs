using EmergencyDashboard.Core.Roads;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>Explains why a zone in need has received nothing.</summary>
internal static class UnservedReasons
{
    /// <summary>By zone; null where it has been served, has no need, or simply has not had its turn yet.</summary>
    public static string?[] Of(Mission mission)
    {
        var (region, situation) = (mission.Region, mission.Situation);
        int[] teamZones =
        [
            .. situation
                .Teams.ToArray()
                .Where(team => team.Supplies && team.Activity != TeamActivity.Lost)
                .Select(team => team.Zone),
        ];
        var connected = Reach(region.Roads, teamZones, _ => true);
        var accessible = Reach(region.Roads, teamZones, link => situation.Link(link) != LinkState.Closed);
        var isAnyOnBoard = situation
            .Teams.ToArray()
            .Index()
            .Any(entry =>
                entry.Item.Activity != TeamActivity.Lost
                && situation.LoadPeople(entry.Index) > entry.Item.OrderPeople + ZoneBelief.Negligible
            );
        var isFinished = mission.IsFinished;
        return [.. Enumerable.Range(0, region.Zones.Length).Select(Reason)];

        string? Reason(int zone)
        {
            const string TimeRanOut = "Time ran out before a delivery was finished.";
            var belief = situation.Zones[zone];
            if (mission.Truth.Zones[zone] is not { Need: > 0, DeliveredKg: 0 })
                return null;
            if (belief.SupplyTeam != ZoneBelief.Nobody)
                return isFinished ? TimeRanOut : null;
            if (!belief.IsOpen)
                return isFinished ? "Headquarters knows of no need here." : null;
            if (teamZones.Length == 0)
                return "There is no supply team.";
            if (!connected[zone])
                return "It is unreachable: no road connects it to a supply team.";
            if (!accessible[zone])
                return "It is unreachable: every road to it is known to be closed.";
            if (!region.HasUnlimitedStock && region.PointsServing(zone).IsEmpty)
                return "No supply point serves it.";
            if (situation.StockPeopleFor(zone) <= ZoneBelief.Negligible && !isAnyOnBoard)
                return "No stock is left for it.";
            if (!isFinished)
                return null;
            return situation.Teams.ToArray().Any(team => team.Supplies && team.IsAtWork)
                ? TimeRanOut
                : "No team was sent: none could finish there in time, or the policy left it out.";
        }
    }

    private static bool[] Reach(RoadNetwork roads, int[] origins, Func<int, bool> isPassable)
    {
        var reached = new bool[roads.ZoneCount];
        var unexplored = new Stack<int>(origins);
        while (unexplored.TryPop(out var zone))
        {
            if (reached[zone])
                continue;
            reached[zone] = true;
            foreach (var (link, to) in roads.Exits(zone))
            {
                if (!reached[to] && isPassable(link))
                    unexplored.Push(to);
            }
        }

        return reached;
    }
}
