using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Linemerge;

namespace EmergencyDashboard.Import.Shaking;

/// <summary>
/// Contours as polygons, nested or in bands, or as lines. A point gets the highest level that holds it.
/// </summary>
internal sealed class ShakingContours : IShaking
{
    // From the highest level down.
    private readonly List<(double Mmi, IndexedPointInAreaLocator Area)> _areas = [];
    private readonly CutContours? _cut;

    public ShakingContours(IEnumerable<(double Mmi, Geometry Shape)> contours)
    {
        var levels = contours
            .GroupBy(contour => contour.Mmi, contour => contour.Shape)
            .OrderByDescending(level => level.Key);
        List<(double Mmi, LineString[] Lines)> lineLevels = [];
        double? highestCut = null;
        foreach (var level in levels)
        {
            var lines = LinesOf(level);
            if (lines.Length > 0)
                lineLevels.Insert(0, (level.Key, lines));
            if (lines.Any(line => !line.IsClosed))
                highestCut ??= level.Key;

            // A ring inside another of its level is a hollow, and the locator counts crossings.
            var rings = lines
                .Where(line => line.IsClosed && line.NumPoints >= 4 && highestCut is null)
                .Select(ring => new Polygon(new LinearRing(ring.Coordinates)));
            Geometry[] areas = [.. level.SelectMany(PolygonExtracter.GetPolygons), new MultiPolygon([.. rings])];
            _areas.AddRange(
                areas.Where(area => !area.IsEmpty).Select(area => (level.Key, new IndexedPointInAreaLocator(area)))
            );
        }

        _cut = highestCut is { } highest ? new CutContours(lineLevels, highest) : null;
    }

    public double? MmiAt(GeoPoint point)
    {
        var place = Shapes.Coordinate(point);
        foreach (var (mmi, area) in _areas)
        {
            if (area.Locate(place) != Location.Exterior)
                return mmi < _cut?.HighestLevel ? Math.Max(mmi, _cut.MmiAt(place) ?? 0) : mmi;
        }

        return _cut?.MmiAt(place);
    }

    /// <summary>With the pieces that meet end to end joined, since they may make a ring.</summary>
    private static LineString[] LinesOf(IEnumerable<Geometry> shapes)
    {
        var isClosed = shapes
            .Where(shape => shape.Dimension == Dimension.Curve)
            .SelectMany(LineStringExtracter.GetLines)
            .OfType<LineString>()
            .Where(line => !line.IsEmpty)
            .Distinct()
            .ToLookup(line => line.IsClosed);
        var merger = new LineMerger();
        merger.Add(isClosed[false]);
        return [.. isClosed[true], .. merger.GetMergedLineStrings().Cast<LineString>()];
    }
}
