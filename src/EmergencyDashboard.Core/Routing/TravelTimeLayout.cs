using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace EmergencyDashboard.Core.Routing;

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
    public static Vector2[] Place(LinkNetwork network, Vector2?[] pinned)
    {
        var landmarks = Landmarks(network, Math.Max(0, Array.FindIndex(pinned, point => point is not null)));
        var unitsPerHour = UnitsPerHour(landmarks[0], pinned);
        var guess = pinned.Any(point => point is not null)
            ? zone => AmongPinned(zone, landmarks, pinned, unitsPerHour)
            : MainAxes(landmarks);

        // Zones that start at one point could never be pushed apart.
        var nudge = (float)landmarks[0].Hours.Max() * unitsPerHour / 100;
        Vector2[] points = [.. pinned.Select((point, zone) => point ?? (guess(zone) + (Direction(zone) * nudge)))];
        for (var round = 0; round < Rounds; round++)
        {
            for (var zone = 0; zone < points.Length; zone++)
            {
                if (pinned[zone] is not null)
                    continue;
                var sum = Vector2.Zero;
                var weights = 0f;
                foreach (var landmark in landmarks)
                    Pull(landmark.Zone, landmark.Hours[zone]);
                foreach (var exit in network.Exits(zone))
                    Pull(exit.To, network[exit.Link].Hours);
                if (weights > 0)
                    points[zone] = sum / weights;

                void Pull(int other, double hours)
                {
                    var away = points[zone] - points[other];
                    if (away.LengthSquared() == 0)
                        return;
                    var weight = 1 / (float)Math.Max(hours * hours, 1e-12);
                    sum += weight * (points[other] + (Vector2.Normalize(away) * (float)hours * unitsPerHour));
                    weights += weight;
                }
            }
        }

        return points;
    }

    /// <summary>
    /// Each is the zone farthest from those before it.
    /// A zone that no road reaches is set a little beyond the farthest one.
    /// </summary>
    private static List<Landmark> Landmarks(LinkNetwork network, int first)
    {
        List<Landmark> landmarks = [];
        var nearest = Enumerable.Repeat(double.PositiveInfinity, network.ZoneCount).ToArray();
        for (
            var zone = first;
            landmarks.Count < Math.Min(MostLandmarks, network.ZoneCount);
            zone = Array.IndexOf(nearest, nearest.Max())
        )
        {
            landmarks.Add(new Landmark(zone, [.. network.HoursFrom(zone)]));
            for (var other = 0; other < nearest.Length; other++)
                nearest[other] = Math.Min(nearest[other], landmarks[^1].Hours[other]);
        }

        var longest = landmarks
            .SelectMany(landmark => landmark.Hours)
            .Where(hours => double.IsFinite(hours) && hours > 0)
            .DefaultIfEmpty(1)
            .Max();
        return
        [
            .. landmarks.Select(landmark =>
                landmark with
                {
                    Hours = [.. landmark.Hours.Select(hours => Math.Min(hours, 1.1 * longest))],
                }
            ),
        ];
    }

    private static float UnitsPerHour(Landmark from, Vector2?[] pinned)
    {
        if (pinned[from.Zone] is not { } origin)
            return 1;
        var units = pinned.OfType<Vector2>().Sum(point => Vector2.Distance(point, origin));
        return units / (float)from.Hours.Where((_, zone) => pinned[zone] is not null).Sum();
    }

    /// <summary>
    /// Landmark scaling: the two main axes of the landmarks' squared times, which no zone starts on the wrong side of.
    /// </summary>
    private static Func<int, Vector2> MainAxes(List<Landmark> landmarks)
    {
        var count = landmarks.Count;
        var squares = Matrix<double>.Build.Dense(count, count, (row, column) =>
            Math.Pow(landmarks[row].Hours[landmarks[column].Zone], 2)
        );
        var centring = Matrix<double>.Build.Dense(count, count, (row, column) =>
            (row == column ? 1 : 0) - (1.0 / count)
        );
        var axes = (-0.5 * centring * squares * centring).Evd(Symmetricity.Symmetric);
        return zone => new Vector2(Along(count - 2, zone), Along(count - 1, zone));

        float Along(int axis, int zone) =>
            axis >= 0 && axes.EigenValues[axis].Real is > 1e-9 and var spread
                ? (float)(
                    landmarks
                        .Select((landmark, row) => axes.EigenVectors[row, axis] * Math.Pow(landmark.Hours[zone], 2))
                        .Sum() / (-2 * Math.Sqrt(spread))
                )
                : 0;
    }

    /// <summary>The point on a ring about the nearest located landmark that best fits the others.</summary>
    private static Vector2 AmongPinned(int zone, List<Landmark> landmarks, Vector2?[] pinned, float unitsPerHour)
    {
        (Vector2 Point, float Distance)[] anchors =
        [
            .. landmarks
                .Where(landmark => pinned[landmark.Zone] is not null)
                .Select(landmark =>
                    (pinned[landmark.Zone].GetValueOrDefault(), (float)landmark.Hours[zone] * unitsPerHour)
                ),
        ];
        var nearest = anchors.MinBy(anchor => anchor.Distance);
        return Enumerable
            .Range(0, 21)
            .Select(turn => nearest.Point + (Direction(turn) * nearest.Distance))
            .MinBy(point =>
                anchors.Sum(anchor => Math.Abs((Vector2.Distance(point, anchor.Point) / anchor.Distance) - 1))
            );
    }

    private static Vector2 Direction(int turn) => new(MathF.Cos(turn * GoldenAngle), MathF.Sin(turn * GoldenAngle));

    private sealed record Landmark(int Zone, double[] Hours);
}
