using System.Globalization;
using System.Xml;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;

namespace EmergencyDashboard.Import.Shaking;

/// <summary>A ShakeMap <c>grid.xml</c> of version 3.5 or 4, interpolated between its four nearest points.</summary>
internal sealed class ShakeMapGrid : IShaking
{
    private const int MostPoints = 20_000_000;

    private readonly GeoBox _box;
    private readonly int _columns;
    private readonly int _rows;

    // Row by row from the north-west.
    private readonly float[] _mmi;

    private ShakeMapGrid(GeoBox box, int columns, float[] mmi)
    {
        _box = box;
        _columns = columns;
        _rows = mmi.Length / columns;
        _mmi = mmi;
    }

    public static ShakeMapGrid Read(string name, Stream stream)
    {
        try
        {
            using var xml = XmlReader.Create(stream, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
            return Read(name, xml);
        }
        catch (Exception error) when (error is XmlException or FormatException or InvalidDataException)
        {
            throw Damage.Refusal(name, "ShakeMap grid", error);
        }
    }

    public double? MmiAt(GeoPoint point)
    {
        // A grid across the 180th meridian counts on beyond it.
        var east = ((point.Lon - _box.West) % 360 + 360) % 360;
        var x = east / (_box.East - _box.West) * (_columns - 1);
        var y = (_box.North - point.Lat) / (_box.North - _box.South) * (_rows - 1);
        if (x > _columns - 1 + 1e-6 || y < -1e-6 || y > _rows - 1 + 1e-6)
            return null;
        var column = Math.Min((int)x, _columns - 2);
        var row = Math.Min((int)y, _rows - 2);
        var corner = (row * _columns) + column;
        var upper = double.Lerp(_mmi[corner], _mmi[corner + 1], x - column);
        var lower = double.Lerp(_mmi[corner + _columns], _mmi[corner + _columns + 1], x - column);
        var mmi = double.Lerp(upper, lower, y - row);
        return double.IsFinite(mmi) ? mmi : null;
    }

    private static ShakeMapGrid Read(string name, XmlReader xml)
    {
        (GeoBox Box, double Columns, double Rows)? layout = null;
        var fields = new SortedDictionary<double, string>();
        while (xml.Read() && xml.LocalName != "grid_data")
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "grid_specification" })
                layout = (BoxOf(xml), Number(xml, "nlon"), Number(xml, "nlat"));
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "grid_field" })
                fields[Number(xml, "index")] = xml["name"]?.ToUpperInvariant() ?? "";
        }

        if (layout is not var (box, columns, rows) || xml.EOF)
            throw new BadInputException(
                name,
                "this XML is not a ShakeMap grid: it lacks grid_specification or grid_data."
            );
        if (
            !(columns >= 2 && rows >= 2 && columns * rows <= MostPoints && box.North > box.South && box.East > box.West)
        )
            throw new BadInputException(
                name,
                $"its grid must cover an area with 2 × 2 to {Words.Number(MostPoints)} points."
            );
        var field = fields.Values.ToList().IndexOf("MMI");
        if (field < 0)
            throw new BadInputException(
                name,
                $"this grid has no MMI, only {Words.List(fields.Values)}. "
                    + "Use the event's grid.xml, and not uncertainty.xml."
            );

        var mmi = Column(name, xml.ReadElementContentAsString(), field, fields.Count);
        if (mmi.Length != columns * rows)
            throw new BadInputException(
                name,
                $"it should have {Words.Number(columns * rows)} rows of data, but has {Words.Number(mmi.Length)}."
            );
        return new ShakeMapGrid(box, (int)columns, mmi);
    }

    private static GeoBox BoxOf(XmlReader xml)
    {
        var west = Number(xml, "lon_min");
        var east = Number(xml, "lon_max");
        return new GeoBox(west, Number(xml, "lat_min"), east < west ? east + 360 : east, Number(xml, "lat_max"));
    }

    private static double Number(XmlReader xml, string attribute) =>
        double.TryParse(xml[attribute], CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new DamageException($"Its {xml.LocalName} has no number for {attribute}.");

    private static float[] Column(string name, string data, int field, int fieldCount)
    {
        List<float> values = [];
        foreach (var line in data.AsSpan().EnumerateLines())
        {
            var cells = line.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (cells.Length == 0)
                continue;
            if (cells.Length != fieldCount || !float.TryParse(cells[field], CultureInfo.InvariantCulture, out var mmi))
                throw new BadInputException(name, $"row {values.Count + 1} of its data is not {fieldCount} numbers.");
            if (mmi is < 0 or > 13)
                throw new BadInputException(
                    name,
                    $"row {values.Count + 1} of its data has {cells[field]}, which is no intensity."
                );
            values.Add(mmi);
        }

        return [.. values];
    }
}
