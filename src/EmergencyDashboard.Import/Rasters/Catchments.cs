using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;

namespace EmergencyDashboard.Import.Rasters;

/// <param name="Polygons">None for a place that is only a point.</param>
internal sealed record Catchment(GeoPoint Centre, Geometry[] Polygons);

/// <summary>
/// Finds the place that a point belongs to: the smallest polygon around it, or else the nearest of the places that are
/// points. A raster has too many cells to search for each, so the few candidates of each small square are kept.
/// </summary>
internal sealed class Catchments
{
    public const int None = -1;

    private const double SquaresPerDegree = 50;
    private const int MostSquares = 200_000;

    private readonly IReadOnlyList<Catchment> _places;
    private readonly double _withinKm;
    private readonly STRtree<int> _points = new();
    private readonly STRtree<Area> _areas = new();
    private readonly Dictionary<(int, int), Square> _squares = [];
    private (int, int) _lastKey = (int.MinValue, 0);
    private Square _last = new([], [], 1);

    public Catchments(IReadOnlyList<Catchment> places, double withinKm)
    {
        (_places, _withinKm) = (places, withinKm);
        foreach (var (index, (centre, polygons)) in places.Index())
        {
            if (polygons.Length == 0)
                _points.Insert(new Envelope(Shapes.Coordinate(centre)), index);
            foreach (var outline in polygons)
                _areas.Insert(
                    outline.EnvelopeInternal,
                    new Area(
                        index,
                        outline.Area,
                        PreparedGeometryFactory.Prepare(outline.Boundary),
                        new IndexedPointInAreaLocator(outline)
                    )
                );
        }
    }

    /// <summary>Around every point that belongs to a place, with this much more on each side.</summary>
    public GeoBox Reach(double marginKm) =>
        _places
            .SelectMany(place =>
                place
                    .Polygons.Select(polygon => polygon.EnvelopeInternal)
                    .Select(box => new GeoBox(box.MinX, box.MinY, box.MaxX, box.MaxY).Widened(marginKm))
                    .DefaultIfEmpty(GeoBox.Around([place.Centre]).Widened(_withinKm + marginKm))
            )
            .Aggregate((box, other) => box.Union(other));

    public int Of(double lon, double lat)
    {
        var key = ((int)Math.Floor(lon * SquaresPerDegree), (int)Math.Floor(lat * SquaresPerDegree));
        if (key != _lastKey)
            (_lastKey, _last) = (key, SquareAt(key));
        foreach (var (area, isAround) in _last.Areas)
        {
            if (isAround || area.Locator.Locate(new Coordinate(lon, lat)) != Location.Exterior)
                return area.Place;
        }

        var nearest = None;
        var least = _withinKm * _withinKm / (Earth.KmPerDegree * Earth.KmPerDegree);
        foreach (var (place, centre) in _last.Points)
        {
            var (east, north) = ((centre.Lon - lon) * _last.Squeeze, centre.Lat - lat);
            if ((east * east) + (north * north) is var squared && squared < least)
                (nearest, least) = (place, squared);
        }

        return nearest;
    }

    private Square SquareAt((int East, int North) key)
    {
        if (_squares.TryGetValue(key, out var known))
            return known;
        if (_squares.Count == MostSquares)
            _squares.Clear();
        var box = new GeoBox(
            key.East / SquaresPerDegree,
            key.North / SquaresPerDegree,
            (key.East + 1) / SquaresPerDegree,
            (key.North + 1) / SquaresPerDegree
        );
        return _squares[key] = new Square(AreasIn(box), PointsNear(box), Earth.Squeeze(box.Centre.Lat));
    }

    private (Area, bool)[] AreasIn(GeoBox box) =>
        [
            .. from area in _areas.Query(Shapes.Envelope(box))
            let isCrossed = area.Edge.Intersects(GeometryFactory.Default.ToGeometry(Shapes.Envelope(box)))
            where isCrossed || area.Locator.Locate(Shapes.Coordinate(box.Centre)) != Location.Exterior
            orderby area.Size, area.Place
            select (area, !isCrossed),
        ];

    private (int, GeoPoint)[] PointsNear(GeoBox box)
    {
        var near = _points
            .Query(Shapes.Envelope(box.Widened(_withinKm)))
            .Order()
            .Select(place => (Place: place, Km: Earth.Km(_places[place].Centre, box.Centre)))
            .ToArray();

        // One that is further from the centre than the nearest by the square's diagonal is nearest nowhere in it.
        var furthest = near.Select(place => place.Km).DefaultIfEmpty().Min() + (1.5 * box.LongerSideKm);
        return
        [
            .. near.Where(place => place.Km <= furthest).Select(place => (place.Place, _places[place.Place].Centre)),
        ];
    }

    private sealed record Area(int Place, double Size, IPreparedGeometry Edge, IndexedPointInAreaLocator Locator);

    private sealed record Square(
        (Area Area, bool IsAround)[] Areas,
        (int Place, GeoPoint Centre)[] Points,
        double Squeeze
    );
}
