using System.Buffers.Binary;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Layers;

/// <summary>
/// Reads the curved kinds of well-known binary, which ArcGIS layers become and NetTopologySuite lacks.
/// An arc becomes short straight lines.
/// </summary>
internal sealed class CurvedShapes
{
    private const int DeepestNesting = 4;
    private const double StepRadians = Math.PI / 45;

    private readonly byte[] _bytes;
    private int _position;
    private bool _isLittleEndian;
    private int _extraOrdinates;

    private CurvedShapes(byte[] bytes, int start)
    {
        _bytes = bytes;
        _position = start;
    }

    private enum Kind
    {
        LineString = 2,
        Polygon = 3,
        CircularString = 8,
        CompoundCurve = 9,
        CurvePolygon = 10,
        MultiCurve = 11,
        MultiSurface = 12,
    }

    /// <summary>Null if the shape that begins there is of another kind.</summary>
    public static Geometry? TryRead(byte[] bytes, int start) =>
        new CurvedShapes(bytes, start).ReadKind() is >= Kind.CircularString and <= Kind.MultiSurface
            ? new CurvedShapes(bytes, start).ReadShape(depth: 0)
            : null;

    private static Polygon PolygonOf(Coordinate[][] rings) =>
        rings.Length == 0
            ? Polygon.Empty
            : new Polygon(new LinearRing(rings[0]), [.. rings.Skip(1).Select(ring => new LinearRing(ring))]);

    /// <summary>Each arc has a start, a point on the way and an end, where the next one starts.</summary>
    private static Coordinate[] AlongArcs(Coordinate[] points) =>
        [
            .. points.Take(1),
            .. Enumerable
                .Range(0, Math.Max(0, points.Length - 1) / 2)
                .SelectMany(arc => AlongArc(points[2 * arc], points[(2 * arc) + 1], points[(2 * arc) + 2])),
        ];

    /// <summary>Without its start.</summary>
    private static IEnumerable<Coordinate> AlongArc(Coordinate start, Coordinate middle, Coordinate end)
    {
        var isCircle = start.Equals2D(end);
        var turn = isCircle ? OrientationIndex.CounterClockwise : Orientation.Index(start, middle, end);
        var centre = isCircle ? new LineSegment(start, middle).MidPoint : Triangle.Circumcentre(start, middle, end);
        if (turn == OrientationIndex.Collinear || !centre.IsValid)
            return [middle, end];
        var radius = centre.Distance(start);
        var from = AngleUtility.Angle(centre, start);
        var sweep = isCircle
            ? Math.Tau
            : AngleUtility.NormalizePositive((int)turn * (AngleUtility.Angle(centre, end) - from));
        var steps = Math.Max(2, (int)Math.Ceiling(sweep / StepRadians));
        return Enumerable
            .Range(1, steps - 1)
            .Select(step => from + ((int)turn * sweep * step / steps))
            .Select(angle => new Coordinate(
                centre.X + (radius * Math.Cos(angle)),
                centre.Y + (radius * Math.Sin(angle))
            ))
            .Append(end);
    }

    private Geometry ReadShape(int depth)
    {
        return (depth < DeepestNesting ? ReadKind() : 0) switch
        {
            Kind.LineString => new LineString(ReadPoints()),
            Kind.CircularString => new LineString(AlongArcs(ReadPoints())),
            Kind.CompoundCurve => new LineString(
                CoordinateArrays.RemoveRepeatedPoints([.. Parts().SelectMany(part => part.Coordinates)])
            ),
            Kind.Polygon => PolygonOf(ReadList(ReadPoints)),
            Kind.CurvePolygon => PolygonOf([.. Parts().Select(ring => ring.Coordinates)]),
            Kind.MultiCurve => new MultiLineString([.. Parts().Cast<LineString>()]),
            Kind.MultiSurface => new MultiPolygon([.. Parts().Cast<Polygon>()]),
            _ => throw new FormatException(),
        };

        Geometry[] Parts() => ReadList(() => ReadShape(depth + 1));
    }

    // The thousands of the code tell of heights (1), measures (2) or both (3).
    private Kind ReadKind()
    {
        _isLittleEndian = Next(1)[0] == 1;
        var (extras, kind) = Math.DivRem(ReadWhole(), 1000);
        _extraOrdinates = extras == 3 ? 2 : Math.Sign(extras);
        return extras is >= 0 and <= 3 ? (Kind)kind : 0;
    }

    // The list grows as it is read, since a damaged count may be vast.
    private T[] ReadList<T>(Func<T> readItem)
    {
        List<T> items = [];
        for (var left = ReadWhole(); left > 0; left--)
            items.Add(readItem());
        return [.. items];
    }

    private Coordinate[] ReadPoints() => ReadList(ReadPoint);

    private Coordinate ReadPoint()
    {
        var point = new Coordinate(ReadNumber(), ReadNumber());
        _position += _extraOrdinates * sizeof(double);
        return point;
    }

    private int ReadWhole() =>
        _isLittleEndian
            ? BinaryPrimitives.ReadInt32LittleEndian(Next(sizeof(int)))
            : BinaryPrimitives.ReadInt32BigEndian(Next(sizeof(int)));

    private double ReadNumber() =>
        _isLittleEndian
            ? BinaryPrimitives.ReadDoubleLittleEndian(Next(sizeof(double)))
            : BinaryPrimitives.ReadDoubleBigEndian(Next(sizeof(double)));

    private ReadOnlySpan<byte> Next(int length)
    {
        _position += length;
        return _bytes.AsSpan(_position - length, length);
    }
}
