using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace EmergencyDashboard.Import.Layers;

/// <summary>GeoJSON, and the JSON of an ArcGIS service as far as its points.</summary>
internal sealed class GeoJsonLayer(string file, JsonDocument json) : LayerFile(file)
{
    public const string FeatureId = "id";

    private static readonly JsonSerializerOptions Json = new() { Converters = { new GeoJsonConverterFactory() } };

    public override IReadOnlyList<string> Names => [""];

    public override void Dispose() => json.Dispose();

    protected override string? DeclaredSystem(string layer) =>
        (
            json.RootElement.At("crs", "properties", "name") ?? json.RootElement.At("spatialReference", "wkid")
        )?.ToString();

    protected override IEnumerable<LayerRow> Rows(string layer, ImportProgress progress)
    {
        JsonElement[] features = json.RootElement.At("features") is { } list
            ? [.. list.EnumerateArray()]
            : [json.RootElement];
        foreach (var (index, feature) in features.Index())
        {
            progress.Reach((double)index / features.Length);
            yield return new LayerRow(ShapeOf(feature, index + 1), [.. ValuesOf(feature)]);
        }
    }

    private static IEnumerable<(string, object?)> ValuesOf(JsonElement feature)
    {
        if (feature.At(FeatureId) is { } id)
            yield return (FeatureId, id.ToString());
        if (
            (feature.At("properties") ?? feature.At("attributes")) is not { ValueKind: JsonValueKind.Object } properties
        )
            yield break;
        foreach (var property in properties.EnumerateObject())
            yield return (property.Name, property.Value.AsNumber() ?? (object)property.Value.ToString());
    }

    private Geometry? ShapeOf(JsonElement feature, int number)
    {
        if (feature.At("geometry") is not { ValueKind: JsonValueKind.Object } shape)
            return null;
        if (shape.At("x")?.AsNumber() is { } x && shape.At("y")?.AsNumber() is { } y)
            return new Point(x, y);
        try
        {
            return shape.Deserialize<Geometry>(Json);
        }
        catch (ArgumentException) when (shape.At("type")?.ToString() == "LineString")
        {
            // A line of one point leads nowhere.
            return null;
        }
        catch (Exception error) when (error is ArgumentException or JsonException)
        {
            throw new BadInputException(FileName, $"the shape of feature {number} cannot be read. {error.Message}");
        }
    }
}
