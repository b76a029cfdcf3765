using System.Numerics;
using EmergencyDashboard.Services.Frames;
using static System.FormattableString;

namespace EmergencyDashboard.Pages.Map;

/// <summary>
/// Where links and teams lie on a map.
/// A link without a course of its own is a quadratic curve, bent only when another joins the same zones.
/// </summary>
public sealed class MapGeometry
{
    private const float Bend = 0.22f;

    private readonly Dictionary<string, MapZone> _zones;
    private readonly double _largestNeed;
    private readonly double _largestRadius;

    public MapGeometry(MapView map)
    {
        Map = map;
        _zones = map.Zones.ToDictionary(zone => zone.Id);

        // One town must not shrink all the villages to the same least size.
        double[] needs =
        [
            .. map.Zones.Select(zone => zone.NominalNeed).Where(need => need > 0).DefaultIfEmpty(1).Order(),
        ];
        _largestNeed = Math.Max(1, Math.Min(needs[^1], 4 * needs[needs.Length / 2]));
        _largestRadius = Math.Clamp(110 / Math.Sqrt(map.Zones.Count(zone => !zone.Junction)), 5, 15);
        var points = map
            .Links.SelectMany(link => link.Course ?? [])
            .Concat(map.Zones.Select(zone => new MapPoint(zone.X, zone.Y)));
        Size = points.Select(point => new Vector2((float)point.X, (float)point.Y)).Aggregate(Vector2.Zero, Vector2.Max);
    }

    public MapView Map { get; }
    public Vector2 Size { get; }

    /// <summary>A table of all pairs of zones would hide the routes if it were drawn as firmly as real roads.</summary>
    internal string RoadClasses =>
        $"{(Map.Links.Length <= 3 * Map.Zones.Length ? "sparse" : "")} {(Courses.Count > 0 ? "surveyed" : "")}";

    // Most edits of a large district draw no road, and so never need these.
    private Dictionary<string, (MapLink Link, Vector2 Control)> Links => field ??= WithControls();

    private Dictionary<string, Polyline> Courses =>
        field ??= Map
            .Links.Where(link => link.Course is not null)
            .ToDictionary(
                link => link.Id,
                link => new Polyline((link.Course ?? []).Select(point => new Vector2((float)point.X, (float)point.Y)))
            );

    public static string Translate(Vector2 point) => Invariant($"translate({point.X:0.##}px, {point.Y:0.##}px)");

    /// <summary>A slice of pie, clockwise from the top. It is two arcs, because one cannot close a circle.</summary>
    public static string Slice(double radius, double share)
    {
        return Invariant($"M0 0V{-radius:0.##}{Arc(share / 2)}{Arc(share)}Z");

        string Arc(double turn)
        {
            var (sine, cosine) = Math.SinCos(Math.Tau * turn);
            return Invariant($"A{radius:0.##} {radius:0.##} 0 0 1 {radius * sine:0.##} {-radius * cosine:0.##}");
        }
    }

    /// <summary>A path of lines with no length, whose round ends are dots of one size at any zoom.</summary>
    internal static string Dots(IEnumerable<Vector2> points) =>
        string.Concat(points.Select(point => $"M{Text(point)}h0"));

    /// <summary>A line that strikes a circle through.</summary>
    public static string Stroke(double radius) =>
        Invariant($"M{-0.7 * radius:0.##} {0.7 * radius:0.##}L{0.7 * radius:0.##} {-0.7 * radius:0.##}");

    public Vector2 Point(string zone) => new((float)_zones[zone].X, (float)_zones[zone].Y);

    public bool HasZone(string id) => _zones.ContainsKey(id);

    public bool HasLink(string id) => Links.ContainsKey(id);

    /// <summary>Along a link, close enough together for straight lines between them to follow it.</summary>
    public Vector2[] Points(string link) =>
        Link(link).Course is { } course ? [.. course.Select(point => new Vector2((float)point.X, (float)point.Y))]
        : IsStraight(link) ? [Point(Link(link).From), Point(Link(link).To)]
        : [.. Enumerable.Range(0, 5).Select(step => PointOn(link, Link(link).From, step / 4.0))];

    public MapLink Link(string id) => Links[id].Link;

    /// <summary>
    /// In screen pixels. The area follows the need, within limits that keep a zone clickable
    /// and its neighbours visible.
    /// </summary>
    public double Radius(double need) =>
        need <= 0 ? 3 : Math.Round(_largestRadius * Math.Clamp(Math.Sqrt(need / _largestNeed), 0.45, 1.25), 1);

    public Vector2 Middle(string link) => PointOn(link, Link(link).From, 0.5);

    /// <summary>A transform that turns an arrow at a link's middle the way that the link runs.</summary>
    public string Heading(string link)
    {
        var way = PointOn(link, Link(link).From, 0.51) - PointOn(link, Link(link).From, 0.49);
        return Invariant($"rotate({Math.Atan2(way.Y, way.X):0.##}rad)");
    }

    public Vector2 Position(TeamView team) =>
        team.FlyingTo is { } landing ? Vector2.Lerp(Point(team.Zone), Point(landing), (float)team.Progress)
        : team.Link is null ? Point(team.Zone)
        : PointOn(team.Link, team.Zone, team.Progress);

    public string Path(string link) => Path(link, Link(link).From, 0);

    public string Path(IEnumerable<string> links) => string.Concat(links.Select(Path));

    /// <summary>From where a team is to where it is going.</summary>
    public string RouteAhead(TeamView team) => Path(team.Route[0], team.Zone, team.Progress) + Path(team.Route.Skip(1));

    public string FlightAhead(TeamView team) =>
        "M"
        + string.Join(
            'L',
            new[] { team.FlyingTo, team.Target }
                .OfType<string>()
                .Select(Point)
                .Prepend(Position(team))
                .Select(point => Invariant($"{point.X:0.##} {point.Y:0.##}"))
        );

    private static string Text(Vector2 point) => $"{Text(point.X)} {Text(point.Y)}";

    // Whole numbers are printed several times faster than fractions, which counts with ten thousand roads.
    private static string Text(float value)
    {
        var (whole, hundredths) = Math.DivRem((long)MathF.Round(100 * Math.Abs(value)), 100);
        var sign = value < 0 ? "-" : "";
        return hundredths == 0 ? $"{sign}{whole}" : $"{sign}{whole}.{hundredths / 10}{hundredths % 10}";
    }

    private bool IsStraight(string id)
    {
        var (link, control) = Links[id];
        return control == (Point(link.From) + Point(link.To)) / 2;
    }

    private Vector2 PointOn(string link, string from, double progress) =>
        Courses.TryGetValue(link, out var course)
            ? course.PointAt(Link(link).From == from ? progress : 1 - progress)
            : Part(link, from, progress).Start;

    private string Path(string link, string from, double progress)
    {
        var isForward = Link(link).From == from;
        if (Courses.TryGetValue(link, out var course))
            return course.PathFrom(isForward ? progress : 1 - progress, towardEnd: isForward);
        var (start, control, end) = Part(link, from, progress);
        return IsStraight(link) ? $"M{Text(start)}L{Text(end)}" : $"M{Text(start)}Q{Text(control)} {Text(end)}";
    }

    // De Casteljau's rule gives the part of the curve that is left to drive.
    private (Vector2 Start, Vector2 Control, Vector2 End) Part(string id, string from, double progress)
    {
        var (link, control) = Links[id];
        var end = Point(link.From == from ? link.To : link.From);
        var ahead = Vector2.Lerp(control, end, (float)progress);
        return (Vector2.Lerp(Vector2.Lerp(Point(from), control, (float)progress), ahead, (float)progress), ahead, end);
    }

    private Dictionary<string, (MapLink Link, Vector2 Control)> WithControls()
    {
        Dictionary<string, (MapLink, Vector2)> links = [];
        foreach (
            var parallel in Map.Links.GroupBy(link =>
                string.CompareOrdinal(link.From, link.To) < 0 ? (link.From, link.To) : (link.To, link.From)
            )
        )
        {
            var from = Point(parallel.Key.Item1);
            var to = Point(parallel.Key.Item2);
            var sideways = new Vector2(from.Y - to.Y, to.X - from.X) * Bend;
            var middle = (parallel.Count() - 1) / 2f;
            foreach (var (index, link) in parallel.Index())
                links[link.Id] = (link, ((from + to) / 2) + (sideways * (index - middle)));
        }

        return links;
    }
}
