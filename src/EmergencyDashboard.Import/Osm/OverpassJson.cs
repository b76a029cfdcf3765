using System.Text.Json;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.RoadLines;

namespace EmergencyDashboard.Import.Osm;

/// <summary>The JSON that Overpass and OSM's own site answer with.</summary>
internal static class OverpassJson
{
    public static void Read(Stream stream, OsmElements elements)
    {
        using var json = FeatureFile.ParseJson(elements.FileName, stream);
        elements.Remark(json.RootElement.At("remark")?.ToString() ?? "");
        foreach (var element in json.RootElement.GetProperty("elements").EnumerateArray())
        {
            var isDeleted = element.At("visible")?.ValueKind == JsonValueKind.False;
            var tags = isDeleted ? Tags.None : TagsOf(element);
            var kind = element.At("type")?.GetString();
            if (kind == "way")
                elements.Way(Id(element), element.At("version")?.GetInt64(), Nodes(element, elements), tags);
            else if (kind == "relation")
                elements.Relation(tags);
            else if (kind == "node" && !isDeleted && Point(element) is { } point)
                elements.Node(Id(element), point, tags);
            else if (kind is not ("node" or "area" or "count"))
                throw new InvalidDataException();
        }
    }

    private static long Id(JsonElement element) => element.GetProperty("id").GetInt64();

    private static long[] Nodes(JsonElement way, OsmElements elements)
    {
        var ids = way.At("nodes")?.Items() ?? [];
        var points = way.At("geometry")?.Items() ?? (ids.Length == 0 && way.At("center") is { } centre ? [centre] : []);
        return
        [
            .. Enumerable
                .Range(0, Math.Max(ids.Length, points.Length))
                .Select(index =>
                    elements.PointOfWay(
                        index < ids.Length ? ids[index].GetInt64() : null,
                        index < points.Length ? Point(points[index]) : null
                    )
                ),
        ];
    }

    private static GeoPoint? Point(JsonElement element) =>
        (element.At("lon") ?? element.At("lat")) is null
            ? null
            : new GeoPoint(element.GetProperty("lon").GetDouble(), element.GetProperty("lat").GetDouble());

    private static Tags TagsOf(JsonElement element) =>
        element.At("tags") is { } tags
            ? new Tags([
                .. tags.EnumerateObject()
                    .Select(tag => (tag.Name, Value: tag.Value.ToString().Trim()))
                    .Where(tag => tag.Value.Length > 0),
            ])
            : Tags.None;
}
