using System.Text.Json;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Layers;

/// <summary>TopoJSON, whose shapes are made of arcs that they share. Each of its objects is a layer.</summary>
internal sealed class TopoJsonLayers : LayerFile
{
    // A small file can use one long arc again and again.
    private const int MostPoints = 20_000_000;

    private readonly JsonDocument _json;
    private readonly JsonShapes _shapes = new();
    private readonly (Coordinate Scale, Coordinate Offset)? _transform;
    private readonly Coordinate[][] _arcs;
    private long _points;

    public TopoJsonLayers(string file, JsonDocument json)
        : base(file)
    {
        _json = json;
        var root = json.RootElement;
        Names = root.At("objects") is { ValueKind: JsonValueKind.Object } objects
            ? [.. objects.EnumerateObject().Select(layer => layer.Name)]
            : [];
        if (Names.Count == 0)
            throw new BadInputException(file, "this TopoJSON has no objects.");
        if (root.At("transform", "scale") is { } scale && root.At("transform", "translate") is { } offset)
            _transform = (JsonShapes.Position(scale), JsonShapes.Position(offset));
        _arcs = [.. (root.At("arcs")?.Items() ?? []).Select(JsonShapes.Positions).Select(Decoded)];
    }

    public override IReadOnlyList<string> Names { get; }

    public override void Dispose() => _json.Dispose();

    protected override string? DeclaredSystem(string layer) =>
        _json.RootElement.At("crs", "properties", "name")?.ToString();

    protected override IEnumerable<LayerRow> Rows(string layer, ImportProgress progress)
    {
        var whole = _json.RootElement.GetProperty("objects").GetProperty(layer);
        var features = whole.At("geometries")?.Items() ?? [whole];
        foreach (var (index, feature) in features.Index())
        {
            progress.Reach((double)index / features.Length);
            yield return new LayerRow(ShapeOf(feature), [.. GeoJsonLayer.ValuesOf(feature)]);
        }
    }

    /// <summary>With a transform, each position of an arc is a step from the one before.</summary>
    private Coordinate[] Decoded(Coordinate[] arc)
    {
        for (var index = 1; _transform is not null && index < arc.Length; index++)
            arc[index] = new Coordinate(arc[index - 1].X + arc[index].X, arc[index - 1].Y + arc[index].Y);
        return [.. arc.Select(Scaled)];
    }

    private Coordinate Scaled(Coordinate point) =>
        _transform is var (scale, offset)
            ? new Coordinate((point.X * scale.X) + offset.X, (point.Y * scale.Y) + offset.Y)
            : point;

    private Geometry? ShapeOf(JsonElement shape)
    {
        var parts = shape.At("arcs") ?? shape.At("coordinates") ?? shape.At("geometries") ?? default;
        return shape.At("type")?.ToString() switch
        {
            "Point" => PointAt(parts),
            "MultiPoint" => new MultiPoint([.. parts.Items().Select(PointAt)]),
            "LineString" => JsonShapes.Lines([Joined(parts)]),
            "MultiLineString" => JsonShapes.Lines(parts.Items().Select(Joined)),
            "Polygon" => _shapes.Polygons([parts.Items().Select(Joined)]),
            "MultiPolygon" => _shapes.Polygons(parts.Items().Select(rings => rings.Items().Select(Joined))),
            "GeometryCollection" => new GeometryCollection([.. parts.Items().Select(ShapeOf).OfType<Geometry>()]),
            null => null,
            var type => throw new DamageException($"It has a shape of the unknown type \"{type}\"."),
        };
    }

    private Point PointAt(JsonElement position) => new(Scaled(JsonShapes.Position(position)));

    private Coordinate[] Joined(JsonElement arcNumbers)
    {
        List<Coordinate> points = [];
        foreach (var number in arcNumbers.Items().Select(number => checked((int)number.GetDouble())))
        {
            // The complement of an arc's number stands for that arc backwards.
            var arc = _arcs.ElementAtOrDefault(number < 0 ? ~number : number)
                ?? throw new DamageException($"A shape is made of arc {number}, which it lacks.");
            _points += arc.Length;
            if (_points > MostPoints)
                throw new TooLargeException(FileName, $"its shapes have more than {Words.Number(MostPoints)} points.");
            points.AddRange((number < 0 ? Enumerable.Reverse(arc) : arc).Skip(points.Count > 0 ? 1 : 0));
        }

        return [.. points];
    }
}
