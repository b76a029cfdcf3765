using System.Text.Json;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Layers;

/// <summary>Makes shapes of lists of positions, with what a strict reader would refuse mended or left out.</summary>
internal sealed class JsonShapes
{
    /// <summary>Some ring did not end where it began.</summary>
    public bool HasClosedRings { get; private set; }

    public static Coordinate Position(JsonElement position) =>
        position.Items() is [var x, var y, ..] && x.AsNumber() is { } east && y.AsNumber() is { } north
            ? new Coordinate(east, north)
            : throw new FormatException();

    public static Coordinate[] Positions(JsonElement list) => [.. list.EnumerateArray().Select(Position)];

    public static IEnumerable<Coordinate[]> Parts(JsonElement lists) => lists.EnumerateArray().Select(Positions);

    /// <summary>A line of one point leads nowhere, and is left out.</summary>
    public static MultiLineString Lines(IEnumerable<Coordinate[]> parts) =>
        new([.. parts.Where(points => points.Length > 1).Select(points => new LineString(points))]);

    /// <param name="polygons">Each with its outer ring first.</param>
    public MultiPolygon Polygons(IEnumerable<IEnumerable<Coordinate[]>> polygons) =>
        new([
            .. polygons
                .Select(rings => rings.Select(Ring).ToArray())
                .Where(rings => rings is [not null, ..])
                .Select(rings => new Polygon(rings[0], [.. rings.Skip(1).OfType<LinearRing>()])),
        ]);

    /// <summary>ArcGIS lists the rings of all parts together: the outer ones clockwise, the holes against it.</summary>
    public MultiPolygon PolygonsByWinding(IEnumerable<Coordinate[]> parts)
    {
        var isHole = parts.Select(Ring).OfType<LinearRing>().ToLookup(ring => ring.IsCCW);
        LinearRing[] shells = [.. isHole[false].OrderBy(shell => Area.OfRing(shell.CoordinateSequence))];
        var holes = isHole[true].ToLookup(hole => Array.FindIndex(shells, shell => Encloses(shell, hole)));

        // A hole in nothing is an outer ring that was drawn the wrong way round.
        return new MultiPolygon([
            .. shells.Select((shell, index) => new Polygon(shell, [.. holes[index]])),
            .. holes[-1].Select(ring => new Polygon(ring)),
        ]);
    }

    private static bool Encloses(LinearRing shell, LinearRing hole) =>
        shell.EnvelopeInternal.Covers(hole.EnvelopeInternal)
        && PointLocation.IsInRing(hole.Coordinate, shell.CoordinateSequence);

    /// <summary>Null if it has too few points to enclose anything.</summary>
    private LinearRing? Ring(Coordinate[] points)
    {
        var isOpen = points.Length > 2 && !points[0].Equals2D(points[^1]);
        HasClosedRings |= isOpen;
        Coordinate[] closed = isOpen ? [.. points, points[0]] : points;
        return closed.Length > 3 ? new LinearRing(closed) : null;
    }
}
