using System.Text.Json;
using System.Text.Json.Nodes;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Files.Scenarios;

/// <summary>
/// In a workbook, stock and arrivals have sheets of their own, whose rows name their supply point. In a scenario file
/// they lie inside it.
/// </summary>
internal static class SupplySheets
{
    private const string Stock = "stock";
    private const string Arrivals = "arrivals";
    private const string Point = "supplyPoint";

    /// <summary>Moves them out of the supply points of a scenario file.</summary>
    public static void TakeOut(JsonObject file)
    {
        if (!file.ContainsKey("goods"))
            return;
        JsonArray stock = [];
        JsonArray arrivals = [];
        foreach (var point in Items(file["supplyPoints"]))
        {
            foreach (var (good, kg) in point[Stock] as JsonObject ?? [])
                stock.Add(
                    new JsonObject
                    {
                        [Point] = point["id"]?.DeepClone(),
                        ["good"] = good,
                        ["kg"] = kg?.DeepClone(),
                    }
                );
            foreach (var arrival in Items(point[Arrivals]?.DeepClone()))
            {
                arrival.Insert(0, Point, point["id"]?.DeepClone());
                arrivals.Add(arrival.DeepClone());
            }

            point.Remove(Stock);
            point.Remove(Arrivals);
        }

        var after = file.IndexOf("supplyPoints");
        file.Insert(after, Stock, stock);
        file.Insert(after, Arrivals, arrivals);
    }

    /// <param name="rowOf">The number of an item's row on its sheet.</param>
    public static void PutBack(string source, JsonObject file, Func<JsonObject, int> rowOf)
    {
        var checks = new Checks();
        var points = Items(file["supplyPoints"])
            .DistinctBy(point => Text(point["id"]))
            .ToDictionary(point => Text(point["id"]));
        var ids = points.Keys.ToHashSet();
        foreach (var (row, place, point) in Rows(Stock))
        {
            var stock = point[Stock] as JsonObject ?? [];
            point[Stock] = stock;
            if (row.FirstOrDefault(cell => cell.Key is not ("good" or "kg")).Key is { } stray)
                checks.Error(place, $"there is no column \"{Excerpt.Of(stray)}\". They are {Point}, good and kg.");
            else if (row["good"] is null || row["kg"] is null)
                checks.Error(place, "needs a good and its kg.");
            else if (row["kg"]?.GetValueKind() != JsonValueKind.Number)
                checks.Error(place, $"kg must be a number, but is \"{Excerpt.Of(Text(row["kg"]))}\".");
            else if (!stock.TryAdd(Text(row["good"]), row["kg"]?.DeepClone()))
                checks.Error(place, $"an earlier row already gives the {Text(row["good"])} at {Text(point["id"])}.");
        }

        foreach (var (row, _, point) in Rows(Arrivals))
        {
            var arrivals = point[Arrivals] as JsonArray ?? [];
            point[Arrivals] = arrivals;
            arrivals.Add(row);
        }

        BadInputException.ThrowIfErrors(source, checks.Problems);

        IEnumerable<(JsonObject Row, string Place, JsonObject Point)> Rows(string sheet)
        {
            var rows = Items(file[sheet]);

            // A row can have only one parent.
            (file[sheet] as JsonArray)?.Clear();
            file.Remove(sheet);
            foreach (var row in rows)
            {
                var place = $"sheet {sheet}, row {rowOf(row)}";
                var id = Text(row[Point]);
                row.Remove(Point);
                checks.Known(place, id, ids, "supply point");
                if (points.TryGetValue(id, out var point))
                    yield return (row, place, point);
            }
        }
    }

    private static JsonObject[] Items(JsonNode? list) => [.. (list as JsonArray ?? []).OfType<JsonObject>()];

    private static string Text(JsonNode? cell) => cell?.ToString().Trim() ?? "";
}
