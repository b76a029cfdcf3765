using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.Import;

/// <param name="hasShaking">A population is then enough, since the shaking will give the need.</param>
internal sealed class ZoneImport(DataTable table, ImportOptions options, bool hasShaking)
{
    // A place this far from the others, which swapping its coordinates brings among them, has them swapped.
    private const double FarDegrees = 10;

    private readonly NumberReader _numbers = new(
        table,
        Fields.OfZones.Where(field => field.IsNumber).Select(field => table[field]).OfType<Column>(),
        options
    );

    public Zone[] Read()
    {
        if (table.Rows.Count > ImportOptions.MostZones)
            throw new BadInputException(
                table.File,
                $"it has {Words.Number(table.Rows.Count)} zones, "
                    + $"and the limit is {Words.Number(ImportOptions.MostZones)}."
            );
        if (table.Rows.Count == 0)
            Error("", "it has a header but no zones.");
        var label = table[Fields.Id] ?? table[Fields.Name];
        if (label is null)
            Error(
                "",
                $"no column names the zones. Choose one for id or name from {table.ColumnNames}.",
                new ImportRemedy(ImportSetting.Column, Fields.Name.Name)
            );
        var hasNeed =
            table[Fields.Need] is not null
            || (table[Fields.Population] is not null && (options.NeedRatio is not null || hasShaking));
        if (!hasNeed && table[Fields.Population] is { } population)
            Error(
                "",
                $"it has a population (\"{population.Label}\") but no need. "
                    + "Give the share of people in need or the shaking, or choose a column for nominalNeed.",
                new ImportRemedy(ImportSetting.NeedRatio)
            );
        else if (!hasNeed)
            Error(
                "",
                $"no column gives the people in need. Choose one from {table.ColumnNames}.",
                new ImportRemedy(ImportSetting.Column, Fields.Need.Name)
            );

        if (label is null)
            return [];
        var firstRows = new Dictionary<string, GridRow>(StringComparer.OrdinalIgnoreCase);
        List<(GridRow Row, Zone Zone)> zones = [];
        foreach (var row in table.Rows)
        {
            var id = table.Text(row, Fields.Id) ?? table.Text(row, Fields.Name);
            if (id is null)
                Error(DataTable.Place(row, label), "the zone has no id or name.");
            else if (!firstRows.TryAdd(id, row))
                Error(
                    DataTable.Place(row, label),
                    $"\"{id}\" is already in {firstRows[id].Place}. Each zone needs one row and an id of its own."
                );
            else
                zones.Add((row, Read(row, id, hasNeed)));
        }

        var middleLat = zones.Select(entry => entry.Zone.Lat).OfType<double>().Median();
        var middleLon = zones.Select(entry => entry.Zone.Lon).OfType<double>().Median();
        return [.. zones.Select(entry => Locate(entry.Row, entry.Zone, middleLat, middleLon))];
    }

    private Zone Read(GridRow row, string id, bool hasNeed)
    {
        var population = Number(row, Fields.Population);
        var need = Number(row, Fields.Need);
        if (need is null && population * options.NeedRatio is { } share)
        {
            need = Math.Round(share, 6);
            if (table[Fields.Need] is not null)
                table.Notes.Warn(
                    table.File,
                    row.Place,
                    $"\"{id}\" has no need, so it was worked out from its population."
                );
        }

        if (
            need is null
            && hasNeed
            && (table[Fields.Need] ?? table[Fields.Population]) is { } column
            && row[column.Index].IsMissing
        )
        {
            if (options.MissingNeedIsZero)
                table.Notes.Warn(
                    table.File,
                    DataTable.Place(row, column),
                    $"\"{id}\" has no value, so it is a junction that gets no help."
                );
            else
                Error(
                    DataTable.Place(row, column),
                    $"\"{id}\" has no value. Fill it in, or count such rows as no need.",
                    new ImportRemedy(ImportSetting.MissingNeedAsZero)
                );
        }

        return new Zone(id, need ?? 0)
        {
            Name = table[Fields.Id] is null ? null : table.Text(row, Fields.Name),
            Population = population,
            Area = table.Text(row, Fields.Area),
            Lat = Number(row, Fields.Lat),
            Lon = Number(row, Fields.Lon),
            Sigma = Number(row, Fields.Sigma),
            Priority = Number(row, Fields.Priority) ?? 1,
            Mmi = Number(row, Fields.Mmi),
        };
    }

    private double? Number(GridRow row, Field field)
    {
        var isCoordinate = field == Fields.Lat || field == Fields.Lon;
        if (
            table[field] is not { } column
            || _numbers.Read(row, column, countsPeople: field == Fields.Need || field == Fields.Population)
                is not var (value, unit)
        )
            return null;
        if (isCoordinate && (unit is "" or "°" or "n" or "e" or "s" or "w"))
            return unit is "s" or "w" ? -Math.Abs(value) : value;
        if (unit is not ("" or "people" or "persons"))
            Error(DataTable.Place(row, column), $"\"{row[column.Index].Text}\" is not a plain number.");
        else if (value < 0)
            Error(DataTable.Place(row, column), $"must not be negative, but is {Words.Exact(value)}.");
        return value;
    }

    private Zone Locate(GridRow row, Zone zone, double middleLat, double middleLon)
    {
        if (zone.Lat.HasValue != zone.Lon.HasValue)
            Error(row.Place, $"\"{zone.Id}\" has only one of latitude and longitude.");
        if (zone is not { Lat: { } lat, Lon: { } lon } || table[Fields.Lat] is not { } column)
            return zone;
        if (Distance(lat, lon) > FarDegrees && Distance(lon, lat) < FarDegrees / 2)
        {
            table.Notes.Warn(
                table.File,
                DataTable.Place(row, column),
                $"\"{zone.Id}\" had its latitude and longitude swapped. "
                    + $"They were swapped back, to {Words.Exact(lon)}, {Words.Exact(lat)}."
            );
            return zone with { Lat = lon, Lon = lat };
        }

        if (Math.Abs(lat) > 90 || Math.Abs(lon) > 180)
            Error(
                DataTable.Place(row, column),
                $"{Words.Exact(lat)}, {Words.Exact(lon)} is not a place in "
                    + $"degrees.{(Math.Abs(lon) <= 90 ? " Are latitude and longitude swapped?" : "")}"
            );
        else if (Distance(lat, lon) > 2 * FarDegrees)
            table.Notes.Warn(
                table.File,
                DataTable.Place(row, column),
                $"\"{zone.Id}\" lies very far from the other zones."
            );
        return zone;

        double Distance(double north, double east) =>
            double.Hypot(north - middleLat, Math.IEEERemainder(east - middleLon, 360));
    }

    private void Error(string place, string cause, Remedy? remedy = null) =>
        table.Notes.Error(table.File, place, cause, remedy);
}
