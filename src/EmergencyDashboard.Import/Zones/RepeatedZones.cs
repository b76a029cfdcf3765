using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Zones;

internal sealed record ZoneRow(GridRow Row, Zone Zone);

/// <summary>Tells namesakes apart by their area, and adds up or refuses the rows that repeat one place.</summary>
internal sealed class RepeatedZones(DataTable table, ImportOptions options)
{
    private const double ApartKm = 10;

    public List<ZoneRow> Resolve(List<ZoneRow> rows)
    {
        if (table[Fields.Id] is null)
            rows = ToldApart(rows);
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

    private List<ZoneRow> ToldApart(List<ZoneRow> rows)
    {
        var shared = rows.GroupBy(row => Key(row.Zone.Id), StringComparer.OrdinalIgnoreCase)
            .Where(same => same.Select(row => row.Zone.Area).OfType<string>().DistinctBy(Folding.Name).Skip(1).Any())
            .Select(same => same.Key)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        List<ZoneRow> named =
        [
            .. rows.Select(row =>
                IsShared(row) ? row with { Zone = row.Zone with { Id = $"{row.Zone.Id} ({row.Zone.Area})" } } : row
            ),
        ];
        var changed = named
            .Where((_, index) => IsShared(rows[index]))
            .Select(row => row.Zone)
            .DistinctBy(zone => zone.Id);
        table.Notes.WarnOfZones(table.File, changed, "places of the same name were told apart by their area");
        return named;

        bool IsShared(ZoneRow row) => row.Zone.Area is not null && shared.Contains(Key(row.Zone.Id));
    }

    private ZoneRow OneOf(ZoneRow[] same)
    {
        var first = same[0];
        if (same.Length > 1 && options.SumsRows)
            return first with { Zone = Sum(same) };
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
        if (points.Any(point => Earth.Km(point, points[0]) > ApartKm))
            table.Warn(
                same[0].Row,
                null,
                $"the rows of \"{zones[0].Id}\" lie over {ApartKm} km apart, and were added up at their middle."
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
