using System.Numerics;

namespace EmergencyDashboard.Core.Routing;

/// <summary>A plausible, connected network for places of which only the positions are known.</summary>
internal static class NeighbourNetwork
{
    private const int MostNeighbours = 16;

    /// <summary>
    /// The shortest tree that joins all places, then every place's nearest neighbour, its next nearest, and so on.
    /// </summary>
    public static IEnumerable<(int From, int To)> Pairs(Vector2[] points, int count)
    {
        var all = Enumerable.Range(0, points.Length).ToArray();
        var tree = new PointTree(points);
        var nearest = all.Select(from =>
                tree.Nearest(points[from], MostNeighbours + 1).Where(to => to != from).Take(MostNeighbours).ToArray()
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

    /// <summary>Prim's method. Ties go to the lower index, and then to the place that joined first.</summary>
    private static IEnumerable<(int From, int To)> SpanningTree(Vector2[] points)
    {
        var outside = new PointTree(points);
        var offers = new PriorityQueue<int, (float Gap, int To, int Turn)>();
        HashSet<Vector2> joinedPoints = [];
        Join(0);
        while (offers.TryDequeue(out var from, out var offer))
        {
            if (outside.Contains(offer.To))
            {
                yield return (from, offer.To);
                Join(offer.To);
            }

            Offer(from, offer.Turn);
        }

        void Join(int place)
        {
            outside.Remove(place);

            // A second place at one point would lose every tie to the first.
            if (joinedPoints.Add(points[place]))
                Offer(place, joinedPoints.Count);
        }

        void Offer(int from, int turn)
        {
            if (outside.Nearest(points[from], 1) is [var to])
                offers.Enqueue(from, (Vector2.Distance(points[from], points[to]), to, turn));
        }
    }
}
