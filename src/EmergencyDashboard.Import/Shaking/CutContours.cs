using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Distance;

namespace EmergencyDashboard.Import.Shaking;

/// <summary>
/// Contour lines that the map's edge cuts, and which so enclose nothing. A point is on the strong side of a level if
/// the way from it to the next level up crosses that level's lines an even number of times.
/// </summary>
internal sealed class CutContours
{
    private readonly Level[] _levels;
    private readonly Envelope _extent = new();

    /// <param name="levels">From the lowest up, with those above the highest cut one.</param>
    public CutContours(IReadOnlyList<(double Mmi, LineString[] Lines)> levels, double highestCut)
    {
        _levels = [.. levels.Select(level => new Level(level.Mmi, level.Lines))];
        HighestLevel = highestCut;
        foreach (var line in levels.SelectMany(level => level.Lines))
            _extent.ExpandToInclude(line.EnvelopeInternal);
    }

    /// <summary>Of those that are cut. The ones above it are rings.</summary>
    public double HighestLevel { get; }

    /// <summary>Null beyond the lines' extent.</summary>
    public double? MmiAt(Coordinate place)
    {
        if (!_extent.Contains(place))
            return null;
        if (_levels is [var only])
            return only.Mmi;

        // A map draws every level that it reaches, so beyond its lowest line it is less than a step weaker.
        var reached = Math.Max(1, _levels[0].Mmi - (_levels[1].Mmi - _levels[0].Mmi));
        for (var index = 0; index < _levels.Length && _levels[index].Mmi <= HighestLevel; index++)
        {
            if (!IsOnStrongSide(place, index))
                break;
            reached = _levels[index].Mmi;
        }

        return reached;
    }

    private bool IsOnStrongSide(Coordinate place, int index)
    {
        var level = _levels[index];
        var isHighest = index == _levels.Length - 1;
        var neighbour = _levels[isHighest ? index - 1 : index + 1];
        var isAcross = level.Crossings(place, neighbour.NearestTo(place)) % 2 == 1;
        return isAcross == isHighest || level.PassesThrough(place);
    }

    private sealed class Level
    {
        private readonly IndexedFacetDistance _lines;
        private readonly STRtree<LineSegment> _segments = new();

        public Level(double mmi, LineString[] lines)
        {
            Mmi = mmi;
            _lines = new IndexedFacetDistance(new MultiLineString(lines));
            foreach (var points in lines.Select(line => line.Coordinates))
            {
                foreach (var (start, end) in points.Zip(points.Skip(1)))
                    _segments.Insert(new Envelope(start, end), new LineSegment(start, end));
            }
        }

        public double Mmi { get; }

        public Coordinate NearestTo(Coordinate place) => _lines.NearestPoints(new Point(place))[0];

        public bool PassesThrough(Coordinate place) =>
            _segments.Query(new Envelope(place)).Any(segment => segment.Distance(place) < 1e-9);

        public int Crossings(Coordinate from, Coordinate to) =>
            _segments
                .Query(new Envelope(from, to))
                .Count(segment =>
                    IsLeft(from, to, segment.P0) != IsLeft(from, to, segment.P1)
                    && IsLeft(segment.P0, segment.P1, from) != IsLeft(segment.P0, segment.P1, to)
                );

        // A corner that lies just on the way counts as to its right, and so is crossed once.
        private static bool IsLeft(Coordinate from, Coordinate to, Coordinate point) =>
            Orientation.Index(from, to, point) == OrientationIndex.Left;
    }
}
