using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Zones;

internal sealed record ZoneRow(GridRow Row, Zone Zone)
{
    /// <summary>Of all the rows that were added up into it.</summary>
    public Geometry[] Polygons { get; init; } = Row.Polygons;
}

/// <summary>Adds up or refuses the rows that repeat one place.</summary>
internal sealed class RepeatedZones(DataTable table, ImportOptions options)
{
    public List<ZoneRow> Resolve(List<ZoneRow> rows)
    {
        if (table[Fields.Id] is null && table[Fields.Name] is { } names)
            rows = new Namesakes(table, names, options.SumsRows).ToldApart(rows);
        var places = rows.GroupBy(row => Key(row.Zone.Id), StringComparer.OrdinalIgnoreCase)
            .Select(same => OneOf([.. same]))
            .ToList();
        if (options.SumsRows && places.Count < rows.Count)
            table.Notes.Warn(
                table.File,
                "",
                $"{Words.Number(rows.Count)} rows were added up into {Words.Count(places.Count, "zone", "zones")}."
            );
        return places;
    }

    private string Key(string id) => options.SumsRows ? Folding.Name(id) : id;

    private ZoneRow OneOf(ZoneRow[] same)
    {
        var first = same[0];
        if (same.Length > 1 && options.SumsRows)
            return first with { Zone = Sum(same), Polygons = [.. same.SelectMany(row => row.Polygons)] };
        foreach (var (row, zone) in same.Skip(1))
            table.Error(
                row,
                table[Fields.Id] ?? table[Fields.Name],
                $"\"{zone.Id}\" is already in {first.Row.Place}. Add up the rows of each place, or filter them "
                    + "if they are of different dates or sectors.",
                new ImportRemedy(ImportSetting.SumRows)
            );
        return first;
    }

    private Zone Sum(ZoneRow[] same)
    {
        Zone[] zones = [.. same.Select(row => row.Zone)];
        GeoPoint[] points = [.. zones.Select(zone => zone.Location).OfType<GeoPoint>()];
        if (points.Any(point => Earth.Km(point, points[0]) > Namesakes.ApartKm))
            table.Warn(
                same[0].Row,
                null,
                $"the rows of \"{zones[0].Id}\" lie over {Namesakes.ApartKm} km apart, "
                    + "and were added up at their middle."
            );

        // Beside a column of need, a population that every row repeats is the whole place's.
        double[] populations = [.. zones.Select(zone => zone.Population).OfType<double>()];
        var isRepeated = table[Fields.Need] is not null && populations.Distinct().Count() == 1;
        return zones[0] with
        {
            NominalNeed = Math.Round(zones.Sum(zone => zone.NominalNeed), 6),
            Population =
                populations.Length == 0 ? null
                : isRepeated ? populations[0]
                : populations.Sum(),
            Lat = points.Length == 0 ? null : Math.Round(points.Average(point => point.Lat), 7),
            Lon = points.Length == 0 ? null : Math.Round(MeanLongitude(points), 7),
        };
    }

    private static double MeanLongitude(GeoPoint[] points) =>
        Math.IEEERemainder(
            points[0].Lon + points.Average(point => Math.IEEERemainder(point.Lon - points[0].Lon, 360)),
            360
        );
}
