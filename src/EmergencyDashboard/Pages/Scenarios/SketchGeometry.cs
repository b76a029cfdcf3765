using System.Numerics;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>
/// Where a scenario's zones and their names lie on the editor's map, in pixels.
/// It copes with a scenario that is not valid yet.
/// </summary>
internal sealed class SketchGeometry
{
    public const int Size = 520;

    private const float Margin = 46;

    private readonly Vector2 _centre;
    private readonly float _pixelsPerUnit;
    private readonly Zone? _origin;
    private readonly double _squeeze;
    private readonly bool[] _junctions;
    private readonly Func<GeoPoint, Vector2> _project;

    public SketchGeometry(Scenario scenario, float zoom = 1, Vector2 pan = default)
    {
        var index = scenario
            .Zones.Index()
            .DistinctBy(entry => entry.Item.Id)
            .ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        var usable = scenario with
        {
            TravelTimeFactor = 1,
            Links = scenario.Links.RemoveAll(link =>
                !index.ContainsKey(link.From) || !index.ContainsKey(link.To) || link.Minutes <= 0
            ),
        };

        var layout =
            scenario.Zones.Length < 2
                ? new ZoneLayout(new Vector2[scenario.Zones.Length], true)
                : ZoneLayout.Of(scenario.Zones, new LinkNetwork(usable, index));
        _origin = layout.IsGeographic
            ? scenario.Zones.FirstOrDefault(zone => zone is { Lat: not null, Lon: not null })
            : null;
        Links =
        [
            .. usable
                .Links.Where(link => !HasCourse(link))
                .Select(link => (index[link.From], index[link.To], link.IsEstimated)),
        ];
        _squeeze = Math.Cos(double.DegreesToRadians(scenario.Zones.Average(zone => zone.Lat) ?? 0));

        var low = layout.Points.DefaultIfEmpty().Aggregate(Vector2.Min);
        var high = layout.Points.DefaultIfEmpty().Aggregate(Vector2.Max);
        var extent = Math.Max(high.X - low.X, high.Y - low.Y);
        _pixelsPerUnit = zoom * (Size - (2 * Margin)) / (extent > 0 ? extent : 50);
        _centre = ((low + high) / 2) - (pan * zoom / _pixelsPerUnit);
        Points = [.. layout.Points.Select(InPixels)];
        Labels = SketchLabels.Place(scenario.Zones, Points);
        _project = ZoneLayout.Projection(scenario.Zones);
        var closed = scenario.ClosedAtStart();
        Courses = string.Concat(usable.Links.Where(HasCourse).Select(CourseOf));
        Closed = string.Concat(
            usable
                .Links.Where(link => closed.Contains(link.Id))
                .Select(link =>
                    HasCourse(link)
                        ? CourseOf(link)
                        : MapBackdrop.PathOf([Points[index[link.From]], Points[index[link.To]]])
                )
        );
        _junctions = [.. scenario.Zones.Select(zone => zone.IsJunction)];
    }

    public Vector2[] Points { get; }
    public IReadOnlyList<SketchLabel> Labels { get; }
    public (int From, int To, bool IsEstimated)[] Links { get; }

    /// <summary>
    /// The links that have a course of their own, as one path. The others are in <see cref="Links"/>.
    /// </summary>
    public string Courses { get; }

    /// <summary>The links that are closed from hour 0, as one path.</summary>
    public string Closed { get; }

    public Vector2[] Places => [.. Points.Where((_, zone) => !_junctions[zone])];

    /// <summary>Takes a drawing in kilometres to this map's pixels.</summary>
    public string FromKilometres =>
        $"transform: {MapGeometry.Translate(InPixels(Vector2.Zero))} "
        + FormattableString.Invariant($"scale({_pixelsPerUnit}); --units-per-pixel: {1 / _pixelsPerUnit}");

    public bool HasCoordinates => _origin is not null;

    public int? ZoneAt(Vector2 pixel) =>
        Enumerable
            .Range(0, Points.Length)
            .Where(zone => !_junctions[zone] && Vector2.Distance(Points[zone], pixel) <= 12)
            .OrderBy(zone => Vector2.Distance(Points[zone], pixel))
            .Select(zone => (int?)zone)
            .FirstOrDefault();

    /// <summary>Nulls when the map is laid out from travel times.</summary>
    public (double? Lat, double? Lon) Locate(Vector2 pixel)
    {
        var km = ((pixel - new Vector2(Size / 2)) / _pixelsPerUnit) + _centre;
        return _origin is { Lat: { } lat, Lon: { } lon }
            ? (
                Math.Round(lat - (km.Y / ZoneLayout.KmPerDegree), 4),
                Math.Round(Math.IEEERemainder(lon + (km.X / _squeeze / ZoneLayout.KmPerDegree), 360), 4)
            )
            : (null, null);
    }

    public Vector2 InPixels(GeoPoint point) => InPixels(_project(point));

    private string CourseOf(Link link) => MapBackdrop.PathOf(link.Geometry.GetValueOrDefault().Select(InPixels));

    private bool HasCourse(Link link) => HasCoordinates && link.Geometry is { Length: > 1 };

    private Vector2 InPixels(Vector2 point) => ((point - _centre) * _pixelsPerUnit) + new Vector2(Size / 2);
}
