using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Rasters;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import;

/// <summary>Gives an import's zones their populations from a raster, and says who was left out.</summary>
internal sealed partial class PopulationImport(
    PopulationSource source,
    ImportOptions options,
    ImportNotes notes,
    List<string> assumed
)
{
    private const int LeastDoubtful = 500;

    /// <summary>A place for which the raster has nobody keeps the population that it has.</summary>
    public bool KeepsUncovered { get; init; }

    private string File => source.File.Name;

    /// <param name="zones">Each has coordinates.</param>
    /// <param name="outlines">By id, of the zones that are polygons.</param>
    public ImmutableArray<Zone> AddTo(
        ImmutableArray<Zone> zones,
        IReadOnlyDictionary<string, Geometry[]> outlines,
        ImportProgress progress
    )
    {
        Catchment[] places =
        [
            .. zones.Select(zone => new Catchment(
                zone.Location.GetValueOrDefault(),
                outlines.GetValueOrDefault(zone.Id, [])
            )),
        ];
        var count = source.Count(places, options.PopulationWithinKm, progress);
        var hasPoints = places.Any(place => place.Polygons.Length == 0);
        var nearest = $"the nearest place within {Words.Exact(options.PopulationWithinKm)} km";
        var rule =
            !hasPoints ? "the polygon around its centre"
            : outlines.Count == 0 ? nearest
            : $"the polygon around its centre, or else {nearest}";
        var remedy = hasPoints ? new ImportRemedy(ImportSetting.PopulationWithin) : null;
        var total = count.ByPlace.Sum();
        if (total == 0)
            throw new BadInputException(
                File,
                $"it has nobody in any zone, when each cell goes to {rule}. It covers {count.Extent}.",
                remedy
            );

        assumed.Add(
            $"Each cell of {File} holds a count of people, and goes to {rule}. That gives the zones {Words.People(total)}."
        );
        WarnOfOutside(count, hasPoints, remedy);
        var covered = count.Extent.Widened(count.CellKm);
        notes.WarnOfZones(
            File,
            zones.Where((zone, index) => count.ByPlace[index] == 0),
            $"it has nobody for these places, so they {(KeepsUncovered ? "keep their figures" : "get no help")}"
        );
        notes.WarnOfZones(
            File,
            zones.Where((_, index) => count.ByPlace[index] > 0 && !covered.Contains(places[index].Centre)),
            "these places lie beyond its edge, so only some of their people were counted"
        );
        if (!KeepsUncovered && zones.Sum(zone => zone.Population ?? 0) is > 0 and var given)
            notes.Warn(
                File,
                "",
                $"its {Words.People(total)} replace the {Words.Number(given)} that came with the places."
            );
        string[] doubtful =
        [
            .. from place in zones.Zip(count.ByPlace)
            where place.Second > 0 || !KeepsUncovered
            where place.First.Population > LeastDoubtful && place.Second < place.First.Population / 3
            select $"{place.First.DisplayName} ({Words.Number(place.Second)} against {Words.Number(place.First.Population ?? 0)})",
        ];
        if (doubtful.Length > 0)
            notes.Warn(
                File,
                "",
                $"it gives these places under a third of the people that they came with. Check both: {ImportNotes.Named(doubtful)}."
            );
        if (Density().IsMatch(Path.GetFileName(File)))
            notes.Warn(
                File,
                "",
                "its name suggests people per square kilometre, but it was read as people per cell. If so, use the raster of counts."
            );
        return
        [
            .. zones.Select(
                (zone, index) =>
                    KeepsUncovered && count.ByPlace[index] == 0
                        ? zone
                        : zone with
                        {
                            Population = Math.Round(count.ByPlace[index], 2),
                        }
            ),
        ];
    }

    // WorldPop's rasters of density are called such as npl_pd_2020_1km.tif.
    [GeneratedRegex("dens|_pd_|per.?(sq)?.?km", RegexOptions.IgnoreCase)]
    private static partial Regex Density();

    private void WarnOfOutside(PeopleCount count, bool hasPoints, Remedy? remedy)
    {
        var where = hasPoints
            ? $"more than {Words.Exact(options.PopulationWithinKm)} km from every place"
            : "outside every polygon";
        var part = count.Part is { } box ? $"the part that was read, {box}," : "it";
        if (count.Outside < 0.5)
            assumed.Add(
                $"Nobody in {(count.Part is null ? File : $"the part of {File} that was read")} fell outside the zones."
            );
        else
            notes.Warn(
                File,
                "",
                $"{part} has {Words.People(count.Outside)} {where}. They fell outside the zones, and are not counted: "
                    + $"{Words.Percent(count.Outside / (count.Outside + count.ByPlace.Sum()), 1)} of all.",
                remedy
            );
    }
}
