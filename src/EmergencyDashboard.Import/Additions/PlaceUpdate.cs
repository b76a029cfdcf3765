using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Links;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;
using EmergencyDashboard.Import.Zones;

namespace EmergencyDashboard.Import.Additions;

/// <summary>Gives a scenario's places the populations and counted needs of a table, by their codes or names.</summary>
internal sealed class PlaceUpdate(DataTable table, ImportOptions options)
{
    public Scenario AddTo(Scenario scenario)
    {
        if ((table[Fields.Need] ?? table[Fields.Population]) is null)
            throw new BadInputException(
                table.File,
                $"no column gives a population or the people in need. Choose one from {table.ColumnNames}.",
                new ImportRemedy(ImportSetting.Column, Fields.Population.Name)
            );

        var reader = new ZoneImport(table, options with { NeedRatio = null, MissingNeedIsZero = false })
        {
            HasShaking = true,
            HasLinks = true,
            AllowsGaps = true,
        };
        var rows = Matched(scenario, reader.Read());
        return scenario with
        {
            Zones =
            [
                .. scenario.Zones.Select(zone => rows.TryGetValue(zone.Id, out var row) ? Updated(zone, row) : zone),
            ],
        };

        Zone Updated(Zone zone, Zone row)
        {
            zone = zone with { Population = row.Population ?? zone.Population };
            return double.IsNaN(row.NominalNeed) ? zone : zone.WithCountedNeed(row.NominalNeed);
        }
    }

    /// <summary>By the id of each place that exactly one row is about.</summary>
    private Dictionary<string, Zone> Matched(Scenario scenario, Zone[] rows)
    {
        var places = new ZoneLookup(
            [.. scenario.Zones.Where(zone => !zone.IsJunction).DistinctBy(zone => zone.Id)],
            []
        );
        var byPlace = rows.ToLookup(row => Find(places, row)?.Id);
        var matched = byPlace
            .Where(same => same.Key is not null && same.Count() == 1)
            .ToDictionary(same => same.Key ?? "", same => same.First());
        if (matched.Count == 0 && !table.Notes.HasErrors)
            throw new BadInputException(
                table.File,
                "none of its rows has the name or code of a place in the scenario. "
                    + "To start from it, import it by itself."
            );
        table.Notes.WarnOfZones(
            table.File,
            rows.Except(matched.Values),
            "these rows match no single place of the scenario, and were left out"
        );
        Zone[] others = [.. places.Zones.Where(place => !matched.ContainsKey(place.Id))];
        table.Notes.WarnOfZones(table.File, others, "it has no row for these places, so they keep their figures");
        return matched;
    }

    private static Zone? Find(ZoneLookup places, Zone row)
    {
        var found = places.Find(row.Id);

        // Two tables may number their rows alike by chance, so a name that fits wins over an id that names another.
        if (row.Name is { } name && places.Find(name) is { Length: > 0 } named && !named.Intersect(found).Any())
            found = named;
        if (found.Length > 1)
            found = [.. found.Where(place => string.Equals(place.Area, row.Area, StringComparison.OrdinalIgnoreCase))];
        return found is [var only] ? only : null;
    }
}
