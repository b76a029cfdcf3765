using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using NetTopologySuite.Index.Strtree;

namespace EmergencyDashboard.Import.RoadLines;

/// <summary>Joins a line that ends on another, where the two share no point.</summary>
internal static class LooseEnds
{
    /// <summary>Less than a road is wide.</summary>
    public const double ReachKm = 0.005;

    // A road may end beneath a bridge or beside a motorway, so it must touch one to join it.
    private const double TouchKm = 0.0005;

    /// <param name="sharesNodes">
    /// As in OpenStreetMap, where lines that are cut at a point but not joined there are meant not to meet.
    /// </param>
    public static void Join(List<RoadLine> lines, bool sharesNodes)
    {
        var ends = new STRtree<End>();
        foreach (
            var end in Find(lines)
                .Where(end => end.IsLoose || (!sharesNodes && lines[end.Line].Traits.AllowsStopping))
                .DistinctBy(end => end.Joint)
        )
            ends.Insert(Shapes.Envelope(GeoBox.Around([end.Point]).Widened(ReachKm)), end);

        var nearest = new Dictionary<End, (int Line, LineSpot Spot)>();
        foreach (var (index, line) in lines.Index())
        {
            foreach (var end in ends.Query(Shapes.Envelope(GeoBox.Around(line.Points))))
            {
                var isOrdinary = line.Traits.AllowsStopping;
                if (!(end.IsLoose || isOrdinary) || line.Joints.Contains(end.Joint) || IsStubOf(line, end))
                    continue;
                var reachKm = end.IsLoose && isOrdinary ? ReachKm : TouchKm;
                var spot = LineSpot.Nearest(line.Points, end.Point);
                if (
                    spot.Km <= reachKm
                    && (
                        !nearest.TryGetValue(end, out var best)
                        || Rank(index, spot).CompareTo(Rank(best.Line, best.Spot)) < 0
                    )
                )
                    nearest[end] = (index, spot);
            }
        }

        // Two lines that overlap, or leave a gap, each end on the other. One join is enough.
        var needed = nearest
            .OrderBy(join => !lines[join.Key.Line].Traits.AllowsStopping)
            .DistinctBy(join => Meeting(join.Key, lines, join.Value.Line))
            .GroupBy(join => join.Value.Line)
            .ToArray();
        foreach (var joins in needed)
            lines[joins.Key] = WithJoints(lines[joins.Key], joins.Select(join => (join.Value.Spot, join.Key.Joint)));

        bool IsStubOf(RoadLine line, End end) =>
            line.Joints.Contains(end.OtherJoint) && Earth.Km(lines[end.Line].Points) < 3 * ReachKm;

        // A path must not take the join from a road.
        (bool, double) Rank(int line, LineSpot spot) => (lines[line].Traits.IsTrail, spot.Km);
    }

    /// <summary>The same for the two ends of one gap or one overlap.</summary>
    private static (bool IsOverlap, long One, long Other) Meeting(End end, List<RoadLine> lines, int target)
    {
        var (line, other) = (lines[end.Line], lines[target]);
        var facing =
            Earth.Km(end.Point, other.Points[0]) <= ReachKm ? other.Joints[0]
            : Earth.Km(end.Point, other.Points[^1]) <= ReachKm ? other.Joints[^1]
            : end.Joint;
        var next = end.Joint == line.Joints[0] ? line.Points[1] : line.Points[^2];
        var behind = Earth.Between(end.Point, next, Math.Min(1, ReachKm / Earth.Km(end.Point, next)));
        return
            facing == end.Joint
            && Earth.Km(end.Point, behind) > 2 * TouchKm
            && LineSpot.Nearest(other.Points, behind).Km <= TouchKm / 5
            ? (true, Math.Min(end.Line, target), Math.Max(end.Line, target))
            : (false, Math.Min(end.Joint, facing), Math.Max(end.Joint, facing));
    }

    private static IEnumerable<End> Find(List<RoadLine> lines)
    {
        var joints = lines.SelectMany(line => line.Joints).ToArray();
        Array.Sort(joints);
        foreach (var (index, line) in lines.Index())
        {
            yield return new End(index, line.Points[0], line.Joints[0], line.Joints[^1], IsAlone(line.Joints[0]));
            yield return new End(index, line.Points[^1], line.Joints[^1], line.Joints[0], IsAlone(line.Joints[^1]));
        }

        bool IsAlone(long joint)
        {
            var at = Array.BinarySearch(joints, joint);
            return (at == 0 || joints[at - 1] != joint) && (at == joints.Length - 1 || joints[at + 1] != joint);
        }
    }

    private static RoadLine WithJoints(RoadLine line, IEnumerable<(LineSpot Spot, long Joint)> added)
    {
        // The line must still begin and end with its own joints.
        var all = line
            .Points.Select((point, index) => (Position: (double)index, Point: point, Joint: line.Joints[index]))
            .Concat(
                added.Select(join =>
                    (Position: Math.Min(join.Spot.Position, line.Points.Length - 1 - 1e-9), join.Spot.Point, join.Joint)
                )
            )
            .OrderBy(point => point.Position)
            .ToArray();
        return line with
        {
            Points = [.. all.Select(point => point.Point)],
            Joints = [.. all.Select(point => point.Joint)],
        };
    }

    private sealed record End(int Line, GeoPoint Point, long Joint, long OtherJoint, bool IsLoose);
}
