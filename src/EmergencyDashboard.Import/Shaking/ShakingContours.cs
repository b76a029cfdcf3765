using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Distance;

namespace EmergencyDashboard.Import.Shaking;

/// <summary>
/// Contours as polygons, nested or in bands, or as lines. A point gets the highest level that holds it.
/// </summary>
internal sealed class ShakingContours : IShaking
{
    private readonly List<(double Mmi, IndexedPointInAreaLocator[] Areas)> _levels = [];
    private readonly List<(double Mmi, IndexedFacetDistance Lines, bool IsOpen)> _lineLevels = [];
    private readonly Envelope _extent = new();

    public ShakingContours(IEnumerable<(double Mmi, Geometry Shape)> contours)
    {
        foreach (
            var level in contours
                .GroupBy(contour => contour.Mmi, contour => contour.Shape)
                .OrderByDescending(level => level.Key)
        )
        {
            var polygons = level.SelectMany(PolygonExtracter.GetPolygons);
            var lines = level
                .Where(shape => shape.Dimension == Dimension.Curve)
                .SelectMany(LineStringExtracter.GetLines)
                .OfType<LineString>()
                .ToArray();

            // A ring inside another of its level is a hollow, and the locator counts crossings.
            var rings = lines
                .Where(line => line.IsClosed && line.NumPoints >= 4)
                .Select(ring => new Polygon(new LinearRing(ring.Coordinates)));
            Geometry[] areas = [.. polygons, new MultiPolygon([.. rings])];
            _levels.Add(
                (level.Key, [.. areas.Where(area => !area.IsEmpty).Select(area => new IndexedPointInAreaLocator(area))])
            );
            if (lines.Length == 0)
                continue;
            var all = new MultiLineString(lines);
            _extent.ExpandToInclude(all.EnvelopeInternal);
            _lineLevels.Add((level.Key, new IndexedFacetDistance(all), lines.Any(line => !line.IsClosed)));
        }
    }

    public double? MmiAt(GeoPoint point)
    {
        var place = Shapes.Coordinate(point);
        foreach (var (mmi, areas) in _levels)
        {
            if (areas.Any(area => area.Locate(place) != Location.Exterior))
                return _lineLevels.Exists(level => level.IsOpen && level.Mmi > mmi)
                    ? Math.Max(mmi, BetweenOpenLines(place) ?? 0)
                    : mmi;
        }

        return BetweenOpenLines(place);
    }

    /// <summary>
    /// A line that the map's edge cuts holds nothing, so there the lower of the two nearest levels counts.
    /// </summary>
    private double? BetweenOpenLines(Coordinate place)
    {
        if (!_extent.Contains(place))
            return null;
        var point = new Point(place);
        var lower = _lineLevels.OrderBy(level => level.Lines.Distance(point)).Take(2).MinBy(level => level.Mmi);
        return lower.IsOpen ? lower.Mmi : null;
    }
}
