using System.Globalization;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadLines;

namespace EmergencyDashboard.Import.Osm;

/// <summary>The towns and villages of an extract as zones. A population that is not there is never guessed.</summary>
internal static partial class OsmPlaces
{
    public const string AreaPrefix = "osm-way";

    // A town is often mapped twice: as a point, and as the area around it.
    private const double SamePlaceKm = 5;

    /// <summary>Null unless the tags are those of a settlement with a name or a population.</summary>
    public static Zone? Of(string id, GeoPoint point, Tags tags)
    {
        if (tags["place"] is not ("city" or "town" or "village" or "hamlet"))
            return null;
        var population = CountOf(tags["population"]);
        var name = tags["name"]
            ?? tags["name:en"]
            ?? tags["int_name"]
            ?? tags.All.FirstOrDefault(tag => tag.Key.StartsWith("name:", StringComparison.Ordinal)).Value
            ?? (population is null ? null : $"Unnamed {tags["place"]} {id}");
        return name is null
            ? null
            : new Zone(id, 0)
            {
                Name = name,
                Lat = Math.Round(point.Lat, 7),
                Lon = Math.Round(point.Lon, 7),
                Population = population,
            };
    }

    /// <summary>With the populations that the extract gives, and no need yet.</summary>
    public static ImmutableArray<Zone> Of(string file, RoadExtract extract, ImportOptions options, ImportNotes notes)
    {
        var places = WithoutDoubles([.. extract.Places.DistinctBy(place => place.Id)]);
        if (places.Length > ImportOptions.MostZones)
            throw new BadInputException(
                file,
                $"it has {Words.Number(places.Length)} places, "
                    + $"and the limit is {Words.Number(ImportOptions.MostZones)}. Cut it to a smaller area.",
                new ImportRemedy(ImportSetting.Box)
            );
        if (places.IsEmpty)
            throw new BadInputException(
                file,
                "it names no town or village in the area. Add a table of zones.",
                new ImportRemedy(ImportSetting.Zones)
            );

        // Where such a place lies is not known, so with a box it may be anywhere outside.
        string[] lost = [.. extract.PlacesWithoutShape.Except(places.Select(place => place.DisplayName))];
        if (lost.Length > 0 && options.Box is null)
            notes.Warn(
                file,
                "",
                $"these places are mapped only as relations, and were left out: {ImportNotes.Named(lost)}."
            );
        return places;
    }

    /// <summary>For when no raster gives the people.</summary>
    public static void CheckPopulations(string file, ImmutableArray<Zone> places, ImportNotes notes)
    {
        if (!places.Any(place => place.Population > 0))
            throw new BadInputException(
                file,
                "it names no town or village with a population in the area. "
                    + "Add a raster of people, or a table of zones.",
                new ImportRemedy(ImportSetting.Population)
            );
        var unknown = places.Where(place => place.Population is null).ToArray();
        notes.WarnOfZones(
            file,
            unknown,
            $"{unknown.Length} of its {places.Length} places have no population, "
                + "and get no help until you give them one"
        );
    }

    private static ImmutableArray<Zone> WithoutDoubles(Zone[] places)
    {
        var kept = places.Where(place => !IsArea(place)).ToList();
        var namesakes = kept.Index().ToLookup(place => place.Item.DisplayName, place => place.Index);
        foreach (var area in places.Where(IsArea))
        {
            var same = namesakes[area.DisplayName]
                .Where(index =>
                    Earth.Km(kept[index].Location.GetValueOrDefault(), area.Location.GetValueOrDefault()) < SamePlaceKm
                )
                .DefaultIfEmpty(-1)
                .First();
            if (same < 0)
                kept.Add(area);
            else
                kept[same] = kept[same] with { Population = kept[same].Population ?? area.Population };
        }

        return [.. kept];

        static bool IsArea(Zone place) => place.Id.StartsWith(AreaPrefix, StringComparison.Ordinal);
    }

    // Anything but a whole number, such as a range, is no count.
    private static double? CountOf(string? text) =>
        text is { Length: < 20 } && Folding.Digits(text) is var digits && WholeNumber().IsMatch(digits)
            ? double.Parse([.. digits.Where(char.IsAsciiDigit)], CultureInfo.InvariantCulture)
            : null;

    // Grouped in thousands, or in lakhs as in South Asia.
    [GeneratedRegex(@"^([0-9]{1,9}|[0-9]{1,3}([\s,.'][0-9]{3}){1,2}|[0-9]{1,2}(,[0-9]{2}){1,2},[0-9]{3})$")]
    private static partial Regex WholeNumber();
}
