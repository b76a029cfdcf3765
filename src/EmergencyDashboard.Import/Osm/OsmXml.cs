using System.Globalization;
using System.Text;
using System.Xml;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.RoadLines;

namespace EmergencyDashboard.Import.Osm;

/// <summary>OSM's XML, as the main site, the editors and Overpass write it.</summary>
internal static class OsmXml
{
    public static void Read(Stream stream, OsmElements elements)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var xml = XmlReader.Create(
            stream,
            new()
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                IgnoreWhitespace = true,
            }
        );
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            if (xml.LocalName is "osmChange" or "action")
                throw elements.NotTheRoadsOfToday("a file of changes");
            if (xml.LocalName is "node" or "way" or "relation")
                ReadElement(xml, elements);
            else if (xml is { LocalName: "remark", IsEmptyElement: false } && xml.Read())
                elements.Remark(xml.Value);
        }
    }

    private static void ReadElement(XmlReader xml, OsmElements elements)
    {
        var (kind, id, version, point) = (xml.LocalName, Whole(xml, "id"), Whole(xml, "version"), Point(xml));
        var isDeleted = xml["action"] == "delete" || xml["visible"] == "false";
        List<(string, string)> tags = [];
        List<long> nodes = [];
        GeoPoint? centre = null;
        var depth = xml.Depth;
        var hasChildren = !xml.IsEmptyElement;
        while (hasChildren && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType != XmlNodeType.Element || isDeleted)
                continue;
            if (xml.LocalName == "tag" && xml["k"] is { } key && xml["v"]?.Trim() is { Length: > 0 } value)
                tags.Add((xml.NameTable.Add(key), value));
            else if (xml.LocalName == "nd" && kind == "way")
                nodes.Add(elements.PointOfWay(Whole(xml, "ref"), Point(xml)));
            else if (xml.LocalName == "center")
                centre = Point(xml);
        }

        if (kind == "way")
            elements.Way(
                id ?? throw new InvalidDataException(),
                version,
                nodes.Count == 0 && centre is not null ? [elements.PointOfWay(null, centre)] : [.. nodes],
                new Tags([.. tags])
            );
        else if (kind == "relation")
            elements.Relation(new Tags([.. tags]));
        else if (!isDeleted && id is { } node && point is { } place)
            elements.Node(node, place, new Tags([.. tags]));
    }

    private static long? Whole(XmlReader xml, string name) =>
        xml[name] is { } text ? long.Parse(text, CultureInfo.InvariantCulture) : null;

    private static GeoPoint? Point(XmlReader xml) =>
        (xml["lon"] ?? xml["lat"]) is null
            ? null
            : new GeoPoint(XmlConvert.ToDouble(xml["lon"] ?? ""), XmlConvert.ToDouble(xml["lat"] ?? ""));
}
