using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace EmergencyDashboard.Import.Layers;

/// <summary>GeoJSON, and the JSON of an ArcGIS service.</summary>
internal sealed class GeoJsonLayer(string file, JsonDocument json) : LayerFile(file)
{
    public const string FeatureId = "id";

    private const string CutOff = "exceededTransferLimit";

    private static readonly JsonSerializerOptions Json = new() { Converters = { new GeoJsonConverterFactory() } };

    private readonly JsonShapes _shapes = new();

    public override IReadOnlyList<string> Names => [""];

    public static IEnumerable<(string, object?)> ValuesOf(JsonElement feature)
    {
        var values = JsonPaths.Values(feature.At("properties") ?? feature.At("attributes"));
        return feature.At(FeatureId) is { } id ? values.Prepend((FeatureId, id.ToString())) : values;
    }

    public override void Dispose() => json.Dispose();

    protected override string? DeclaredSystem(string layer)
    {
        var root = json.RootElement;
        var first = root.At("features")?.EnumerateArray().FirstOrDefault();
        var reference = root.At("spatialReference") ?? first?.At("geometry", "spatialReference");
        return root.At("crs", "properties", "name")?.ToString()
            ?? (reference?.At("wkid") is { } code ? $"EPSG:{code}" : reference?.At("wkt")?.ToString());
    }

    protected override IEnumerable<LayerRow> Rows(string layer, ImportProgress progress)
    {
        var root = json.RootElement;
        JsonElement[] features = root.At("features") is { } list ? [.. list.EnumerateArray()] : [root];
        foreach (var (index, feature) in features.Index())
        {
            progress.Reach((double)index / features.Length);
            yield return new LayerRow(ShapeOf(feature, index + 1), [.. ValuesOf(feature)]);
        }

        if (_shapes.HasClosedRings)
            Warn("some of its rings do not end where they begin, and were closed with a straight line.");
        if ((root.At(CutOff) ?? root.At("properties", CutOff))?.ValueKind == JsonValueKind.True)
            Warn("the service that wrote it stopped at its limit, so features are missing. Download the whole layer.");
    }

    private Geometry? ShapeOf(JsonElement feature, int number)
    {
        if (feature.At("geometry") is not { ValueKind: JsonValueKind.Object } shape)
            return null;
        if ((shape.At("curvePaths") ?? shape.At("curveRings")) is not null)
            throw new BadInputException(
                FileName,
                $"feature {number} has true curves, which are not read. Export it as GeoJSON or a GeoPackage."
            );
        try
        {
            return shape.At("coordinates") is null && shape.At("geometries") is null
                ? ArcGisShape(shape)
                : GeoJsonShape(shape);
        }
        catch (Exception error)
            when (error is ArgumentException or JsonException or FormatException or InvalidOperationException)
        {
            throw new BadInputException(
                FileName,
                $"the shape of feature {number} cannot be read: its type or its coordinates are not as they should be."
            );
        }
    }

    private Geometry? ArcGisShape(JsonElement shape)
    {
        if (shape.At("paths") is { } paths)
            return JsonShapes.Lines(JsonShapes.Parts(paths));
        if (shape.At("rings") is { } rings)
            return _shapes.PolygonsByWinding(JsonShapes.Parts(rings));
        if (shape.At("points") is { } points)
            return new MultiPoint([.. JsonShapes.Positions(points).Select(point => new Point(point))]);
        if (shape.At("x")?.AsNumber() is { } x && shape.At("y")?.AsNumber() is { } y)
            return new Point(x, y);

        // A feature with no place has an empty shape, or an x that is no number.
        return shape.GetPropertyCount() == 0 || shape.TryGetProperty("x", out _) ? null : GeoJsonShape(shape);
    }

    private Geometry? GeoJsonShape(JsonElement shape)
    {
        try
        {
            return shape.Deserialize<Geometry>(Json);
        }
        catch (ArgumentException) when (shape.At("coordinates") is { } parts)
        {
            return shape.At("type")?.ToString() switch
            {
                "LineString" => JsonShapes.Lines([JsonShapes.Positions(parts)]),
                "MultiLineString" => JsonShapes.Lines(JsonShapes.Parts(parts)),
                "Polygon" => _shapes.Polygons([JsonShapes.Parts(parts)]),
                "MultiPolygon" => _shapes.Polygons(parts.EnumerateArray().Select(JsonShapes.Parts)),
                _ => throw new FormatException(),
            };
        }
    }
}
