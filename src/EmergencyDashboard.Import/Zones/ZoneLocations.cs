using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.Import.Zones;

/// <summary>Reads where each row lies, in degrees, and checks the rows against each other.</summary>
/// <param name="areNeeded">There is no table of links, so the roads depend on the coordinates.</param>
internal sealed class ZoneLocations(DataTable table, NumberReader numbers, ImportOptions options, bool areNeeded)
{
    // A place this far from the others, which swapping its coordinates brings among them, has them swapped.
    private const double FarDegrees = 10;

    private readonly HashSet<GridRow> _unreadable = new(ReferenceEqualityComparer.Instance);

    private Column? Column => table[Fields.Location] ?? table[Fields.Lat] ?? table[Fields.Lon];

    /// <summary>One for each row: null where it has none.</summary>
    public GeoPoint?[] Read()
    {
        if (Column is not { } column)
            return new GeoPoint?[table.Rows.Count];
        if (table[Fields.Location] is null && (table[Fields.Lat] is null || table[Fields.Lon] is null))
        {
            var lacking = table[Fields.Lat] is null ? Fields.Lat : Fields.Lon;
            table.Notes.Error(
                table.File,
                "",
                $"\"{column.Label}\" gives one coordinate, but no column gives the {lacking.Noun}. Choose one "
                    + $"from {table.ColumnNames}.",
                new ImportRemedy(ImportSetting.Column, lacking.Name)
            );
            return new GeoPoint?[table.Rows.Count];
        }

        var points = table[Fields.Location] is null ? [.. table.Rows.Select(FromTwoCells)] : FromPairs(column);
        points = InDegrees(WithoutZeros(points), column);
        GeoPoint[] known = [.. points.OfType<GeoPoint>()];
        var middle = new GeoPoint(known.Select(point => point.Lon).Median(), known.Select(point => point.Lat).Median());
        return [.. points.Zip(table.Rows, (point, row) => point is { } given ? Checked(row, given, middle) : null)];
    }

    /// <summary>Its coordinates have an error already.</summary>
    public bool IsUnreadable(GridRow row) => _unreadable.Contains(row);

    private static bool IsBareNumber(Cell cell) =>
        NumberSpelling.Of(cell.Text) is { Unit: "" } && NumberSpelling.Roughly(cell) is not null;

    private string Label(GridRow row) => table.IdOf(row) ?? "";

    private GeoPoint? FromTwoCells(GridRow row)
    {
        var lat = Angle(row, Fields.Lat);
        var lon = Angle(row, Fields.Lon);
        if (lat.HasValue != lon.HasValue && !IsUnreadable(row) && !options.SkipsUnlocated)
            Fail(row, null, $"\"{Label(row)}\" has only one of latitude and longitude.");
        return lat is { } north && lon is { } east ? new GeoPoint(east, north) : null;
    }

    private double? Angle(GridRow row, Field field)
    {
        if (table[field] is not { } column || row[column.Index] is not { IsMissing: false } cell)
            return null;
        if (cell.Number is null && !IsBareNumber(cell) && PointText.Angle(cell.Text) is var (degrees, letter))
        {
            if (letter is null || (letter is 'N' or 'S') == (field == Fields.Lat))
                return degrees;
            Fail(row, column, $"\"{cell.Text}\" is not a {field.Noun}. Are latitude and longitude swapped?");
            return null;
        }

        var quantity = numbers.Read(row, column, NumberKind.Angle);
        if (quantity is { Unit: "" or "m" })
            return quantity.Value.Value;
        _unreadable.Add(row);
        if (quantity is not null)
            Fail(row, column, $"\"{cell.Text}\" is not a plain number.");
        return null;
    }

    private GeoPoint?[] FromPairs(Column column)
    {
        var written = table.Rows.Select(row => Pair(row, column)).ToArray();
        WrittenPoint[] doubtful = [.. written.OfType<WrittenPoint>().Where(point => !point.IsOrderKnown)];
        var order = options.Units.TryGetValue(Fields.Location.Name, out var given)
            ? Fields.Location.Units.Named(given)
            : ColumnMatcher.UnitOf(Fields.Location, column);
        if (order is null && doubtful.Any(point => Math.Abs(point.Lat) > 90))
            order = Units.LongitudeFirst;
        if (order is null && doubtful.Length > 0 && doubtful.All(point => Math.Abs(point.Lon) <= 90))
            table.Notes.Warn(
                table.File,
                "",
                $"\"{column.Label}\" was read with the latitude first. Check the places on a map.",
                new ImportRemedy(ImportSetting.Unit, Fields.Location.Name)
                {
                    Choices = [Units.LongitudeFirst.Name, Units.LatitudeFirst.Name],
                }
            );
        return [.. written.Select(point => point is { } pair ? Ordered(pair) : (GeoPoint?)null)];

        GeoPoint Ordered(WrittenPoint pair) =>
            !pair.IsOrderKnown && order == Units.LongitudeFirst
                ? new GeoPoint(pair.Lat, pair.Lon)
                : new GeoPoint(pair.Lon, pair.Lat);
    }

    private WrittenPoint? Pair(GridRow row, Column column)
    {
        var cell = row[column.Index];
        var point = cell.IsMissing ? null : PointText.Point(cell.Text);
        if (point is null && !cell.IsMissing)
            Fail(row, column, $"\"{cell.Text}\" is not a pair of coordinates.");
        return point;
    }

    /// <summary>0, 0 lies in the sea, and stands for no place unless the others lie around it.</summary>
    private GeoPoint?[] WithoutZeros(GeoPoint?[] points)
    {
        if (points.Any(point => point is { } near && near != default && double.Hypot(near.Lat, near.Lon) < 2))
            return points;
        foreach (var (point, row) in points.Zip(table.Rows))
        {
            if (point == default(GeoPoint))
                table.Warn(
                    row,
                    Column,
                    $"\"{Label(row)}\" lies at 0, 0, which was taken to mean that its place is not known."
                );
        }

        return [.. points.Select(point => point == default(GeoPoint) ? null : point)];
    }

    private GeoPoint?[] InDegrees(GeoPoint?[] points, Column column)
    {
        GeoPoint[] known = [.. points.OfType<GeoPoint>()];
        if (2 * known.Count(point => Math.Abs(point.Lat) > 360 || Math.Abs(point.Lon) > 360) <= known.Length)
            return points;
        var texts = table
            .Source.Titles.Prepend(column.Header)
            .Prepend(table[Fields.Lon]?.Header ?? "")
            .Append(table.Rows[0][column.Index].Text.Split(';')[0].Replace("SRID=", "EPSG:"));
        var system = options.CoordinateSystem
            ?? texts.Select(CoordinateSystems.NamedIn).FirstOrDefault(name => name is not null);
        if (system is not null && CoordinateSystems.ToDegrees(system) is { } toDegrees)
        {
            if (Datums.Warning(system, isTransformed: true) is { } warning)
                table.Notes.Warn(table.File, "", warning);
            return
            [
                .. points.Select(point =>
                    point is { } projected
                        ? Shapes.Point(toDegrees(Shapes.Coordinate(projected))).Rounded()
                        : (GeoPoint?)null
                ),
            ];
        }

        var columns = HeadedTable.Named(new[] { table[Fields.Lon], column }.OfType<Column>().Distinct());
        var cause = $"the coordinates in {columns} look projected, not in degrees";
        var remedy = new ImportRemedy(ImportSetting.CoordinateSystem);
        if (areNeeded)
            table.Notes.Error(table.File, "", $"{cause}. Give their system, such as EPSG:32645 or UTM 45N.", remedy);
        else
            table.Notes.Warn(table.File, "", $"{cause}, and were not used. Give their system to have a map.", remedy);
        return new GeoPoint?[points.Length];
    }

    private GeoPoint? Checked(GridRow row, GeoPoint point, GeoPoint middle)
    {
        var (lon, lat) = point;
        if (Distance(lat, lon) > FarDegrees && Distance(lon, lat) < FarDegrees / 2 && Math.Abs(lon) <= 90)
        {
            table.Warn(
                row,
                Column,
                $"\"{Label(row)}\" had its latitude and longitude swapped. They were swapped back, to "
                    + $"{Words.Exact(lon)}, {Words.Exact(lat)}."
            );
            return new GeoPoint(lat, lon);
        }

        if (!(Math.Abs(lat) <= 90 && Math.Abs(lon) <= 180))
        {
            var hint = Math.Abs(lon) <= 90 ? " Are latitude and longitude swapped?" : "";
            Fail(row, Column, $"{Words.Exact(lat)}, {Words.Exact(lon)} is not a place in degrees.{hint}");
            return null;
        }

        if (Distance(lat, lon) > 2 * FarDegrees)
            table.Warn(row, Column, $"\"{Label(row)}\" lies very far from the other zones.");
        return point;

        double Distance(double north, double east) =>
            double.Hypot(north - middle.Lat, Math.IEEERemainder(east - middle.Lon, 360));
    }

    private void Fail(GridRow row, Column? column, string cause)
    {
        _unreadable.Add(row);
        table.Error(row, column, cause);
    }
}
