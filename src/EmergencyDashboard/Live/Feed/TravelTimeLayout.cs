using System.Numerics;
using EmergencyDashboard.Core.Roads;

namespace EmergencyDashboard.Live.Feed;

/// <summary>
/// Stress majorization: moves each zone until its distances on the plane match its travel times.
/// A zone is measured against its neighbours and a few dozen landmarks, so the work grows in line with the network.
/// </summary>
internal static class TravelTimeLayout
{
    private const int MostLandmarks = 40;
    private const int Rounds = 150;
    private const float GoldenAngle = 2.39996f;

    /// <param name="pinned">By zone: a position that must be kept, or null.</param>
    public static Vector2[] Place(RoadNetwork roads, Vector2?[] pinned)
    {
        var landmarks = Landmarks(roads, Math.Max(0, Array.FindIndex(pinned, point => point is not null)));
        var unitsPerHour = UnitsPerHour(landmarks[0], pinned);
        Vector2[] points = [.. pinned.Select((point, zone) => point ?? FirstGuess(zone, landmarks, pinned, unitsPerHour))];
        for (var round = 0; round < Rounds; round++)
        {
            for (var zone = 0; zone < points.Length; zone++)
            {
                if (pinned[zone] is not null) continue;
                var (sum, weights) = (Vector2.Zero, 0f);
                foreach (var landmark in landmarks) Pull(landmark.Zone, landmark.Hours[zone]);
                foreach (var exit in roads.Exits(zone)) Pull(exit.To, roads[exit.Link].Hours);
                if (weights > 0) points[zone] = sum / weights;

                void Pull(int other, double hours)
                {
                    var away = points[zone] - points[other];
                    if (away.LengthSquared() == 0) return;
                    var weight = 1 / (float)Math.Max(hours * hours, 1e-12);
                    sum += weight * (points[other] + (Vector2.Normalize(away) * (float)hours * unitsPerHour));
                    weights += weight;
                }
            }
        }

        return points;
    }

    /// <summary>Each is the zone farthest from those before it. A zone that no road reaches is set a little beyond the farthest one.</summary>
    private static List<Landmark> Landmarks(RoadNetwork roads, int first)
    {
        List<Landmark> landmarks = [];
        var nearest = Enumerable.Repeat(double.PositiveInfinity, roads.ZoneCount).ToArray();
        for (var zone = first; landmarks.Count < Math.Min(MostLandmarks, roads.ZoneCount); zone = Array.IndexOf(nearest, nearest.Max()))
        {
            landmarks.Add(new Landmark(zone, roads.HoursFrom(zone)));
            for (var other = 0; other < nearest.Length; other++) nearest[other] = Math.Min(nearest[other], landmarks[^1].Hours[other]);
        }

        var longest = landmarks.SelectMany(landmark => landmark.Hours).Where(hours => double.IsFinite(hours) && hours > 0).DefaultIfEmpty(1).Max();
        return [.. landmarks.Select(landmark => landmark with { Hours = [.. landmark.Hours.Select(hours => Math.Min(hours, 1.1 * longest))] })];
    }

    private static float UnitsPerHour(Landmark from, Vector2?[] pinned)
    {
        if (pinned[from.Zone] is not { } origin) return 1;
        var units = pinned.OfType<Vector2>().Sum(point => Vector2.Distance(point, origin));
        return units / (float)from.Hours.Where((_, zone) => pinned[zone] is not null).Sum();
    }

    private static Vector2 FirstGuess(int zone, List<Landmark> landmarks, Vector2?[] pinned, float unitsPerHour)
    {
        // Zones that start at one point could never be pushed apart.
        var nudge = new Vector2(MathF.Cos(zone * GoldenAngle), MathF.Sin(zone * GoldenAngle)) * (float)landmarks[0].Hours.Max() * unitsPerHour / 100;
        if (landmarks.Where(landmark => pinned[landmark.Zone] is not null).MinBy(landmark => landmark.Hours[zone]) is { } nearest)
            return pinned[nearest.Zone].GetValueOrDefault() + nudge;
        return new Vector2(Axis(1, 2), Axis(3, 0)) + nudge;

        float Axis(int from, int to) => (float)(landmarks[from % landmarks.Count].Hours[zone] - landmarks[to % landmarks.Count].Hours[zone]) / 2;
    }

    private sealed record Landmark(int Zone, double[] Hours);
}
