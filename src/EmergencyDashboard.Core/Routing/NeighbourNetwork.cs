using System.Numerics;

namespace EmergencyDashboard.Core.Routing;

/// <summary>A plausible, connected network for places of which only the positions are known.</summary>
internal static class NeighbourNetwork
{
    /// <summary>
    /// The shortest tree that joins all places, then every place's nearest neighbour, its next nearest, and so on.
    /// </summary>
    public static IEnumerable<(int From, int To)> Pairs(Vector2[] points, int count)
    {
        var all = Enumerable.Range(0, points.Length).ToArray();
        var nearest = all.Select(from =>
                all.OrderBy(to => Vector2.Distance(points[from], points[to]))
                    .Take(17)
                    .Where(to => to != from)
                    .Take(16)
                    .ToArray()
            )
            .ToArray();
        var neighbours = Enumerable
            .Range(0, nearest[0].Length)
            .SelectMany(_ => all, (rank, from) => (From: from, To: nearest[from][rank]));
        return SpanningTree(points)
            .Concat(neighbours)
            .Select(pair => (Math.Min(pair.From, pair.To), Math.Max(pair.From, pair.To)))
            .Distinct()
            .Take(Math.Max(count, points.Length - 1))
            .Order();
    }

    private static IEnumerable<(int From, int To)> SpanningTree(Vector2[] points)
    {
        var outside = Enumerable.Range(1, points.Length - 1).ToList();
        var anchors = new int[points.Length];
        while (outside.Count > 0)
        {
            var joined = outside.MinBy(Gap);
            outside.Remove(joined);
            yield return (anchors[joined], joined);
            foreach (var zone in outside.Where(zone => Vector2.Distance(points[zone], points[joined]) < Gap(zone)))
                anchors[zone] = joined;
        }

        float Gap(int zone) => Vector2.Distance(points[zone], points[anchors[zone]]);
    }
}
