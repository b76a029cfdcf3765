using System.Globalization;
using EmergencyDashboard.Core.Scenarios;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace EmergencyDashboard.Import.Layers;

/// <summary>A shape in degrees, with its attributes as text under names in any letter case.</summary>
internal sealed record Feature(Geometry Shape, IReadOnlyDictionary<string, string> Attributes)
{
    /// <summary>The name of its layer; empty in a file that has only one, such as GeoJSON.</summary>
    public string Layer { get; init; } = "";

    /// <summary>Its place in its layer, from 1.</summary>
    public int Number { get; init; }

    public static Feature Of(Geometry shape, IEnumerable<(string Name, object? Value)> attributes)
    {
        var texts = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in attributes)
        {
            if (Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() is { Length: > 0 } text)
                texts[name] = text;
        }

        return new Feature(shape, texts);
    }

    public IEnumerable<GeoPoint> Points() =>
        Shape.Dimension == Dimension.Point ? Shape.Coordinates.Select(Shapes.Point) : [];

    public IEnumerable<GeoPoint[]> Lines() =>
        Shape.Dimension == Dimension.Curve
            ? LineStringExtracter.GetLines(Shape).Select(line => line.Coordinates.Select(Shapes.Point).ToArray())
            : [];
}
