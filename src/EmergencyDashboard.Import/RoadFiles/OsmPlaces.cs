using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.RoadFiles;

/// <summary>The towns and villages of an extract as zones. A population that is not there is never guessed.</summary>
internal static class OsmPlaces
{
    public static ImmutableArray<Zone> Of(
        string file,
        RoadExtract extract,
        ImportOptions options,
        bool hasShaking,
        ImportNotes notes
    )
    {
        var zones = new ImportRemedy(ImportSetting.Zones);

        var places = extract.Places.DistinctBy(place => place.Id).ToArray();
        if (places.Length > ImportOptions.MostZones)
            throw new BadInputException(
                file,
                $"it has {Words.Number(places.Length)} places, "
                    + $"and the limit is {Words.Number(ImportOptions.MostZones)}. Cut it to a smaller area.",
                new ImportRemedy(ImportSetting.Box)
            );
        if (!places.Any(place => place.Population > 0))
            throw new BadInputException(
                file,
                "it names no town or village with a population in the area. Add a table of zones.",
                zones
            );
        if (!hasShaking && options.NeedRatio is null)
            notes.Error(
                file,
                "",
                "its places have populations but no need. Give the share of people in need or the shaking.",
                new ImportRemedy(ImportSetting.NeedRatio)
            );

        var unknown = places.Where(place => place.Population is null).ToArray();
        notes.WarnOfZones(
            file,
            unknown,
            $"{unknown.Length} of its {places.Length} places have no population, "
                + "and get no help until you give them one"
        );

        return
        [
            .. places.Select(place =>
                place with
                {
                    NominalNeed = Math.Round(place.Population * options.NeedRatio ?? 0, 6),
                }
            ),
        ];
    }
}
