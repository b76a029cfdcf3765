using System.Text.Json;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace EmergencyDashboard.Import.Grids;

/// <summary>Lays out JSON records and the features of a layer as a table, with a column for each attribute.</summary>
internal static class RecordGrid
{
    public const string ShapeLatitude = "latitude of the shape";
    public const string ShapeLongitude = "longitude of the shape";
    public const string ShapeLength = "km along the shape";

    public static bool IsOfShape(string header) => header is ShapeLatitude or ShapeLongitude or ShapeLength;

    public static Grid OfLayer(string file, IEnumerable<LayerRow> features) =>
        Of(file, "feature", [.. features.Select(RecordOf)]);

    /// <summary>
    /// A list of objects or of rows, alone or as the longest list inside an object. Null if there is none.
    /// </summary>
    public static Grid? OfJson(string file, JsonElement root)
    {
        var items = LongestList(root, depth: 2);
        if (items.Length > 0 && items.All(item => item.ValueKind == JsonValueKind.Array))
            return new Grid(
                file,
                [.. items.Select((row, index) => new GridRow($"row {index + 1}", [.. row.Items().Select(CellOf)]))]
            );
        if (items.Length > 0 && items.All(item => item.ValueKind == JsonValueKind.Object))
            return Of(file, "record", [.. items.Select(item => new Record([.. Flattened("", item)], null))]);
        return null;
    }

    private static JsonElement[] LongestList(JsonElement element, int depth) =>
        element.ValueKind == JsonValueKind.Object && depth > 0
            ? element.EnumerateObject().Select(inner => LongestList(inner.Value, depth - 1)).MaxBy(list => list.Length)
                ?? []
            : element.Items();

    private static IEnumerable<(string, Cell)> Flattened(string prefix, JsonElement record) =>
        record
            .EnumerateObject()
            .SelectMany(field =>
                field.Value.ValueKind == JsonValueKind.Object
                    ? Flattened($"{prefix}{field.Name}/", field.Value)
                    : [(prefix + field.Name, CellOf(field.Value))]
            );

    private static Cell CellOf(JsonElement value) => Cell.OfValue(value.AsNumber() ?? (object)value.ToString());

    private static Record RecordOf(LayerRow feature)
    {
        List<(string, Cell)> cells = [];
        GeoPoint[][] lines = [];
        if (feature.Shape is { } shape)
        {
            var centre = Shapes.Centre(shape);
            cells.Add((ShapeLatitude, Cell.Of(centre.Lat)));
            cells.Add((ShapeLongitude, Cell.Of(centre.Lon)));
            lines = [.. Feature.Of(shape, []).Lines()];
        }

        cells.AddRange(feature.Values.Select(value => (value.Name, Cell.OfValue(value.Value))));
        if (lines.Length > 0)
            cells.Add((ShapeLength, Cell.Of(Math.Round(lines.Sum(line => Earth.Km(line)), 3))));
        return new Record([.. cells], lines is [var only] ? ImmutableArray.Create(only) : null)
        {
            Polygons = feature.Shape is null
                ? []
                : [.. PolygonExtracter.GetPolygons(feature.Shape).Where(polygon => !polygon.IsEmpty)],
        };
    }

    private static Grid Of(string file, string noun, Record[] records)
    {
        string[] keys = [.. records.SelectMany(record => record.Cells, (_, cell) => cell.Key).Distinct()];
        Grid.CheckSize(file, (long)keys.Length * records.Length);
        var columns = keys.Index().ToDictionary(key => key.Item, key => key.Index);
        List<GridRow> rows = [new GridRow("attributes", [.. keys.Select(Cell.Of)])];
        foreach (var record in records)
        {
            var cells = Enumerable.Repeat(Cell.Empty, keys.Length).ToArray();
            foreach (var (key, cell) in record.Cells)
                cells[columns[key]] = cell;
            rows.Add(new GridRow($"{noun} {rows.Count}", cells) { Line = record.Line, Polygons = record.Polygons });
        }

        return new Grid(file, rows) { HasFixedHeader = true };
    }

    private sealed record Record((string Key, Cell Cell)[] Cells, ImmutableArray<GeoPoint>? Line)
    {
        public Geometry[] Polygons { get; init; } = [];
    }
}
