using System.Text.Json;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.RoadLines;

namespace EmergencyDashboard.Import.RoadLayers;

/// <summary>A feature of a layer, or a row of a table, before anything is known of its columns.</summary>
/// <param name="Place">How the user finds it, such as "feature 7".</param>
/// <param name="Parts">Its lines, or its points with one to a part. None for a polygon.</param>
internal sealed partial record RoadFeature(string Layer, string Place, GeoPoint[][] Parts, Tags Tags)
{
    public static RoadFeature Of(Feature feature) =>
        new(
            feature.Layer,
            $"feature {feature.Number}",
            [.. feature.Lines().Where(line => line.Length > 1), .. feature.Points().Select(point => new[] { point })],
            new Tags([.. feature.Attributes.SelectMany(Unfolded).Where(tag => tag.Value.Length > 0)])
        );

    /// <summary>GDAL and some converters keep most of OSM's tags together in one column.</summary>
    private static IEnumerable<(string Key, string Value)> Unfolded(KeyValuePair<string, string> attribute)
    {
        var (key, value) = attribute;
        if (key.ToLowerInvariant() is not ("other_tags" or "all_tags" or "tags"))
            return [(key, value)];
        if (!value.StartsWith('{'))
            return Pair()
                .Matches(value)
                .Select(pair => (pair.Groups[1].Value, pair.Groups[2].Value))
                .DefaultIfEmpty((key, value));
        try
        {
            using var json = JsonDocument.Parse(value);
            return [.. json.RootElement.EnumerateObject().Select(tag => (tag.Name, tag.Value.ToString()))];
        }
        catch (JsonException)
        {
            return [(key, value)];
        }
    }

    [GeneratedRegex(@"""((?:[^""\\]|\\.)*)""\s*=>\s*""((?:[^""\\]|\\.)*)""", RegexOptions.NonBacktracking)]
    private static partial Regex Pair();
}
