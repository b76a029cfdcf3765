using System.Text.Json;

namespace EmergencyDashboard.Import.Layers;

/// <summary>Tells the kinds of JSON with shapes apart.</summary>
internal static class JsonLayers
{
    public static bool AreIn(JsonElement root) =>
        root.At("features") is not null || root.At("type")?.ToString() is "Feature" or "Topology";

    public static LayerFile Open(string file, JsonDocument json) =>
        json.RootElement.At("type")?.ToString() == "Topology"
            ? new TopoJsonLayers(file, json)
            : new GeoJsonLayer(file, json);
}
