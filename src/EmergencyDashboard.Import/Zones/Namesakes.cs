using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Zones;

/// <summary>Gives places of one name ids of their own, by their area or else by the distance between them.</summary>
/// <param name="sumsRows">The rows of a name may then be the scattered sites of one large place.</param>
internal sealed class Namesakes(DataTable table, Column names, bool sumsRows)
{
    public const double ApartKm = 10;

    private const double MunicipalitiesApartKm = 50;
    private const double DistrictsApartKm = 200;

    // So many points under one name are the sites of an area.
    private const int MostPoints = 1000;

    public List<ZoneRow> ToldApart(List<ZoneRow> rows)
    {
        var gapKm = GapKm();
        rows = Renamed(rows, "by their area", ByArea);
        return Renamed(rows, $"since they lie over {gapKm} km apart", same => ByDistance(same, gapKm));
    }

    private static string?[] ByArea(Zone[] same) =>
        same.Select(zone => zone.Area).OfType<string>().DistinctBy(Folding.Name).Skip(1).Any()
            ? [.. same.Select(zone => zone.Area)]
            : [];

    /// <summary>A row without coordinates could be any of them, so it keeps the bare name.</summary>
    private static string?[] ByDistance(Zone[] same, double gapKm)
    {
        List<GeoPoint> left = [.. same.Select(RoughPlace).OfType<GeoPoint>().Distinct()];
        if (left.Count > MostPoints)
            return [];
        Dictionary<GeoPoint, string> numbers = [];
        var groups = 0;
        while (left.Count > 0)
        {
            groups++;
            Queue<GeoPoint> reached = new([left[0]]);
            left.RemoveAt(0);
            while (reached.TryDequeue(out var point))
            {
                numbers[point] = $"{groups}";
                var isNear = left.ToLookup(other => Earth.Km(point, other) <= gapKm);
                left = [.. isNear[false]];
                foreach (var near in isNear[true])
                    reached.Enqueue(near);
            }
        }

        return groups > 1 ? [.. same.Select(zone => RoughPlace(zone) is { } point ? numbers[point] : null)] : [];
    }

    private static GeoPoint? RoughPlace(Zone zone) =>
        zone.Location is { } point ? new GeoPoint(Math.Round(point.Lon, 3), Math.Round(point.Lat, 3)) : null;

    private double GapKm() =>
        PlaceLevels.Of(names) switch
        {
            < PlaceLevels.District => double.PositiveInfinity,
            PlaceLevels.District => DistrictsApartKm,
            PlaceLevels.Municipality when sumsRows => MunicipalitiesApartKm,

            // The user may be adding up by a level that we have no word for.
            PlaceLevels.Unknown when sumsRows && HeaderFit.Of(Fields.Name, names) is null => DistrictsApartKm,
            _ => ApartKm,
        };

    /// <param name="suffixes">For the zones of one name, what to add to each. None if they are one place.</param>
    private List<ZoneRow> Renamed(List<ZoneRow> rows, string how, Func<Zone[], string?[]> suffixes)
    {
        List<ZoneRow> renamed = [.. rows];
        var groups = rows.Index()
            .GroupBy(
                row => sumsRows ? Folding.Name(row.Item.Zone.Id) : row.Item.Zone.Id,
                StringComparer.OrdinalIgnoreCase
            );
        foreach (var same in groups)
        {
            foreach (var ((index, row), suffix) in same.Zip(suffixes([.. same.Select(row => row.Item.Zone)])))
            {
                if (suffix is not null)
                    renamed[index] = row with { Zone = row.Zone with { Id = $"{row.Zone.Id} ({suffix})" } };
            }
        }

        var changed = renamed.Where((row, index) => row.Zone.Id != rows[index].Zone.Id).Select(row => row.Zone);
        table.Notes.WarnOfZones(
            table.File,
            changed.DistinctBy(zone => zone.Id),
            $"places of the same name were told apart {how}"
        );
        return renamed;
    }
}
