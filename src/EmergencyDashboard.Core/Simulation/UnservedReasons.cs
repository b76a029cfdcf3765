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
        var connected = Reachable(region.Roads.Undirected, teamZones, _ => true);
        var accessible = Reachable(region.Roads, teamZones, link => situation.Link(link) != LinkState.Closed);
        var isAnyOnBoard = situation
            .Teams.ToArray()
            .Index()
            .Any(entry =>
                entry.Item.Activity != TeamActivity.Lost
                && situation.LoadPeople(entry.Index) > entry.Item.OrderPeople + ZoneBelief.Negligible
            );
        var isFinished = mission.IsFinished;
        var truth = mission.TruthSoFar();
        return [.. Enumerable.Range(0, region.Zones.Length).Select(Reason)];

        string? Reason(int zone)
        {
            var timeRanOut = region.Rules.CountsAsHandedOut
                ? "Time ran out before a team got to it."
                : "Time ran out before a delivery was finished.";
            var belief = situation.Zones[zone];
            if (truth.Zones[zone] is not { Need: > 0, DeliveredKg: 0 })
                return null;
            if (belief.SupplyTeam != ZoneBelief.Nobody)
                return isFinished ? timeRanOut : null;
            if (!belief.IsOpen)
                return isFinished ? "Headquarters knows of no need here." : null;
            if (teamZones.Length == 0)
                return "There is no supply team.";
            if (!connected[zone])
                return "It is unreachable: no road connects it to a supply team.";
            if (!accessible[zone])
                return region.Roads.Undirected == region.Roads
                    ? "It is unreachable: every road to it is known to be closed."
                    : "It is unreachable: every road to it is known to be closed, or is one-way against the teams.";
            if (!region.HasUnlimitedStock && region.PointsServing(zone).IsEmpty)
                return "No supply point serves it.";
            if (situation.StockPeopleFor(zone) <= ZoneBelief.Negligible && !isAnyOnBoard)
                return "No stock is left for it.";
            if (!isFinished)
                return null;
            var wasCutShort = region.Rules.CountsAsHandedOut && mission.IsOutOfTime;
            return wasCutShort || situation.Teams.ToArray().Any(team => team.Supplies && team.IsAtWork)
                ? timeRanOut
                : "No team was sent: none could finish there in time, or the policy left it out.";
        }
    }

    private static bool[] Reachable(RoadNetwork roads, int[] origins, Func<int, bool> isPassable)
    {
        var reached = new bool[roads.ZoneCount];
        var unexplored = new Stack<int>(origins);
        while (unexplored.TryPop(out var zone))
        {
            if (reached[zone])
                continue;
            reached[zone] = true;
            foreach (var exit in roads.Exits(zone))
            {
                if (!reached[exit.To] && isPassable(exit.Link))
                    unexplored.Push(exit.To);
            }
        }

        return reached;
    }
}
