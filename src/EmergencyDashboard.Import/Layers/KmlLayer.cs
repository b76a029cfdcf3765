using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Layers;

/// <summary>The placemarks of a KML file.</summary>
internal sealed partial class KmlLayer(string file, byte[] bytes) : LayerFile(file)
{
    public override IReadOnlyList<string> Names => [""];

    public override void Dispose() { }

    protected override string? DeclaredSystem(string layer) => null;

    protected override IEnumerable<LayerRow> Rows(string layer, ImportProgress progress) =>
        SafeXml.Load(bytes).Within("Placemark").Select(mark => new LayerRow(ShapeOf(mark), [.. ValuesOf(mark)]));

    private static IEnumerable<(string, object?)> ValuesOf(XElement mark)
    {
        if (mark.Child("name") is { } name)
            yield return ("name", name.Value);
        foreach (var data in mark.Within("Data"))
            yield return (data.Setting("name") ?? "", data.Child("value")?.Value);
        foreach (var data in mark.Within("SimpleData"))
            yield return (data.Setting("name") ?? "", data.Value);

        // ArcGIS writes the attributes only as a table in the description.
        var description = mark.Child("ExtendedData") is null ? mark.Child("description")?.Value : null;
        foreach (Match row in TableRow().Matches(description ?? ""))
            yield return (
                WebUtility.HtmlDecode(row.Groups[1].Value).Trim(),
                WebUtility.HtmlDecode(row.Groups[2].Value)
            );
    }

    // A polygon often comes with a point for its label, which is then the better place.
    private static Geometry? ShapeOf(XElement mark)
    {
        if (mark.Within("Point").FirstOrDefault() is { } point)
            return Points(point) is [var only, ..] ? new Point(only) : null;
        Polygon[] polygons = [.. mark.Within("Polygon").Select(PolygonOf)];
        if (polygons.Length > 0)
            return new MultiPolygon(polygons);
        return new MultiLineString([.. mark.Within("LineString").Select(line => new LineString(Points(line)))]);
    }

    private static Polygon PolygonOf(XElement polygon)
    {
        LinearRing[] rings =
        [
            .. polygon.Within("LinearRing").Select(Points).Select(points => new LinearRing([.. points, points[0]])),
        ];
        return new Polygon(rings[0], rings[1..]);
    }

    private static Coordinate[] Points(XElement shape)
    {
        var text = SpacedComma().Replace(shape.Child("coordinates")?.Value ?? "", ",");
        var points = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(point => point.Split(','));
        return [.. points.Select(parts => new Coordinate(Number(parts[0]), Number(parts[1])))];

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"<t[dh][^<>]*>([^<>]+)</t[dh]>\s*<td[^<>]*>([^<>]*)</td>", RegexOptions.IgnoreCase)]
    private static partial Regex TableRow();

    [GeneratedRegex(", +")]
    private static partial Regex SpacedComma();
}
