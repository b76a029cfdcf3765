using System.Drawing;
using System.Numerics;
using System.Text;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using static System.FormattableString;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>A part of a crowded map that gets a page of its own.</summary>
internal sealed record MapPart(string Name, RectangleF Box);

/// <summary>Draws the access map as SVG.</summary>
internal sealed class AccessDrawing
{
    // The most that leaves room on an A4 page for the heading and the legend.
    private const float Width = 700;
    private const float MostHeight = 760;
    private const float Padding = 36;
    private const int PlacesToAPage = 120;
    private const int LongestLabel = 24;

    private readonly (RoadAccess Road, Vector2[] Course)[] _roads;
    private readonly (string Name, Vector2 At, PlaceSign Sign)[] _places;

    /// <param name="roads">The reported ones are numbered in this order.</param>
    public AccessDrawing(IncidentState state, RoadAccess[] roads, PlaceState[] cutOff)
    {
        var region = state.Region;
        (var points, IsGeographic) = ZoneLayout.Of(region.Zones, region.Network);
        var project = ZoneLayout.Projection(region.Zones);
        var twins = roads.ToLookup(Ends, road => road.Index);
        _roads = [.. roads.Select(road => (road, Course(road)))];
        var isCutOff = cutOff.Select(place => place.Zone.Id).ToHashSet();
        _places =
        [
            .. state
                .Places.Select((place, zone) => (Place: place, At: points[zone], Sign: Sign(zone)))
                .Where(each => !each.Place.Zone.IsJunction || each.Sign == PlaceSign.Store)
                .OrderBy(each => each.Sign)
                .ThenByDescending(each => each.Place.Need)
                .Select(each => (Name(each.Place.Zone), each.At, each.Sign)),
        ];
        Vector2[] all = [.. points, .. _roads.SelectMany(road => road.Course)];
        var (least, most) = (all.Aggregate(Vector2.Min), all.Aggregate(Vector2.Max));
        Whole = new RectangleF(new PointF(least), new SizeF(Vector2.Max(most - least, new Vector2(0.01f))));

        string Name(Zone zone) =>
            zone.IsJunction ? region.SupplyPoints.First(store => store.Zone == zone.Id).Id : zone.DisplayName;

        PlaceSign Sign(int zone) =>
            region.PointZones.Contains(zone) ? PlaceSign.Store
            : isCutOff.Contains(region.Zones[zone].Id) ? PlaceSign.CutOff
            : PlaceSign.Place;

        (int, int) Ends(RoadAccess road) =>
            region.Network[road.Index] is var link && link.From < link.To ? (link.From, link.To) : (link.To, link.From);

        // Two roads between the same places are bent apart, or one would hide the other.
        Vector2[] Course(RoadAccess road)
        {
            if (IsGeographic && road.Link.Geometry is { } course)
                return [.. course.Select(project)];
            var ends = Ends(road);
            var (from, to) = (points[ends.Item1], points[ends.Item2]);
            var bend = twins[ends].Count(other => other < road.Index) - ((twins[ends].Count() - 1) / 2f);
            return bend == 0
                ? [from, to]
                : [from, ((from + to) / 2) + (0.2f * bend * new Vector2(from.Y - to.Y, to.X - from.X)), to];
        }
    }

    public bool IsGeographic { get; }
    public RectangleF Whole { get; }

    /// <summary>None if one page has room for the places.</summary>
    public MapPart[] Parts()
    {
        var pages = Math.Min(12, _places.Length / (double)PlacesToAPage);
        if (pages <= 1)
            return [];
        var side = Math.Sqrt(Whole.Width * Whole.Height / pages);
        var (columns, rows) = (Count(Whole.Width), Count(Whole.Height));
        var size = new SizeF(Whole.Width / columns, Whole.Height / rows);
        return
        [
            .. from row in Enumerable.Range(0, rows)
            from column in Enumerable.Range(0, columns)
            let box = new RectangleF(new PointF(Whole.X + (column * size.Width), Whole.Y + (row * size.Height)), size)
            where
                _places.Any(place =>
                    RectangleF.Inflate(box, size.Width / 1000, size.Height / 1000).Contains(new PointF(place.At))
                )
            select new MapPart($"{(char)('A' + column)}{row + 1}", box),
        ];

        int Count(float length) => (int)Math.Clamp(Math.Ceiling((length / side) - 0.2), 1, 6);
    }

    /// <param name="parts">To outline.</param>
    public string Svg(RectangleF box, MapPart[] parts)
    {
        var scale = Math.Min((Width - (2 * Padding)) / box.Width, (MostHeight - (2 * Padding)) / box.Height);
        var page = new RectangleF(0, 0, Width, MathF.Round(Math.Max(240, (box.Height * scale) + (2 * Padding))));
        var labels = new MapLabels(page);
        var svg = new StringBuilder(
            Invariant(
                $"<svg class=\"map\" viewBox=\"0 0 {Width} {page.Height}\" role=\"img\" aria-label=\"Roads by access\">\n"
            )
        );
        foreach (var (name, part) in parts)
        {
            var (corner, size) = (OnPage(part.Location.ToVector2()), part.Size.ToVector2() * scale);
            var outline = Invariant($"M{corner.X:0.#} {corner.Y:0.#}h{size.X:0.#}v{size.Y:0.#}h{-size.X:0.#}z");
            svg.Append(AccessSigns.Stroke(outline, Colours.OffRoad, 0.7, "none"))
                .Append(labels.Beside(corner + new Vector2(0, 9), $"Part {name}", isBold: true));
        }

        var roads = _roads.Select(each => (each.Road, Course: each.Course.Select(OnPage).ToArray())).ToArray();
        foreach (var (road, course) in roads.Reverse().OrderBy(each => each.Road.Report is not null))
        {
            if (Touches(page, course))
                svg.AppendLine(AccessSigns.Line(Path(course), road.Access, road.Report is not null));
        }

        var places = _places
            .Select(place => place with { At = OnPage(place.At) })
            .Where(place => page.Contains(new PointF(place.At)))
            .ToArray();
        foreach (var (_, at, sign) in places.Reverse())
        {
            svg.Append(AccessSigns.Place(at, sign));
            labels.Reserve(at, sign == PlaceSign.Place ? 2 : 4);
        }

        var reported = roads
            .Where(each => each.Road.Report is not null)
            .Select(each => (each.Road, At: Middle(each.Course)))
            .ToArray();
        foreach (var (_, at) in reported.Where(each => each.Road.Access == Access.Closed))
        {
            svg.Append(AccessSigns.Cross(at));
            labels.Reserve(at, 5);
        }

        if (IsGeographic)
            svg.Append(ScaleBar(page, scale, labels));

        // Stores are named first, then what is reported. On a page with parts, the parts name the other places.
        svg.AppendJoin("", places.Where(place => place.Sign == PlaceSign.Store).Select(Label));
        svg.AppendJoin("", reported.Select((each, index) => labels.Beside(each.At, $"[{index + 1}]", isBold: true)));
        if (parts.Length == 0)
            svg.AppendJoin("", places.Where(place => place.Sign != PlaceSign.Store).Select(Label));
        return svg.Append("</svg>\n").ToString();

        Vector2 OnPage(Vector2 point) =>
            ((point - box.Location.ToVector2() - (box.Size.ToVector2() / 2)) * scale) + (page.Size.ToVector2() / 2);

        string Label((string Name, Vector2 At, PlaceSign Sign) place) =>
            labels.Beside(place.At, PaperSource.Shortened(place.Name, LongestLabel), place.Sign == PlaceSign.Store);
    }

    private static bool Touches(RectangleF page, Vector2[] course)
    {
        var (least, most) = (course.Aggregate(Vector2.Min), course.Aggregate(Vector2.Max));
        return most.X >= 0 && most.Y >= 0 && least.X <= page.Width && least.Y <= page.Height;
    }

    private static string Path(Vector2[] course) =>
        "M" + string.Join('L', course.Select(point => Invariant($"{point.X:0.#} {point.Y:0.#}")));

    private static Vector2 Middle(Vector2[] course)
    {
        var left = course.Zip(course.Skip(1), Vector2.Distance).Sum() / 2;
        foreach (var (from, to) in course.Zip(course.Skip(1)))
        {
            var length = Vector2.Distance(from, to);
            if (length > left)
                return Vector2.Lerp(from, to, left / length);
            left -= length;
        }

        return course[0];
    }

    private static string ScaleBar(RectangleF page, float pixelsPerKm, MapLabels labels)
    {
        var most = 120 / pixelsPerKm;
        var unit = Math.Pow(10, Math.Floor(Math.Log10(most)));
        var km =
            unit
            * (
                most >= 5 * unit ? 5
                : most >= 2 * unit ? 2
                : 1
            );
        var (length, y) = ((float)km * pixelsPerKm, page.Height - 10);
        labels.Reserve(new RectangleF(0, y - 12, length + 130, 22));
        return AccessSigns.Stroke(Invariant($"M10 {y - 4}v4h{length:0.#}v-4"), Colours.Ink, 1.2, "none")
            + Invariant($"<text x=\"{length + 16:0.#}\" y=\"{y}\">{Words.Exact(km)} km. North is up.</text>");
    }
}
