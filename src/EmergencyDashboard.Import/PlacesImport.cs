using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Osm;
using EmergencyDashboard.Import.Rasters;
using EmergencyDashboard.Import.Tables;
using EmergencyDashboard.Import.Zones;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import;

/// <summary>Reads the places of a new scenario with their people, from a table or an OpenStreetMap extract.</summary>
/// <param name="hasShaking">A file or an epicentre gives it, so a population is enough.</param>
internal sealed class PlacesImport(ImportRun run, bool hasShaking)
{
    /// <summary>The ids and names of the places that were filtered out or skipped.</summary>
    public IReadOnlyList<string> LeftOut { get; private set; } = [];

    private ImportFiles Files => run.Files;
    private bool IsShaken => hasShaking || run.Tables.Zones?[Fields.Mmi] is not null;

    public ImmutableArray<Zone> Read() => Files.Zones is { } file ? OfTable(file) : OfExtract();

    private ImmutableArray<Zone> OfTable(SourceFile file)
    {
        if (RasterFile.IsRaster(file.Bytes))
            throw new BadInputException(
                file.Name,
                "this is a raster, and rasters are not read as zones. Give it as the population, "
                    + "with a table of places or an OpenStreetMap extract.",
                new ImportRemedy(ImportSetting.Population)
            );
        if (
            OsmReader.IsOsm(file.Bytes.AsSpan(0, Math.Min(file.Bytes.Length, 512))) && file.Bytes is not [(byte)'{', ..]
        )
            throw new BadInputException(
                file.Name,
                "this is an OpenStreetMap extract, and not a table. "
                    + "Give it as the roads, and it brings its own places.",
                new ImportRemedy(ImportSetting.Roads)
            );
        run.Tables.SettleCodePage(new[] { file, Files.Joined, Files.Links }.OfType<SourceFile>());
        var import = new ZoneImport(run.Tables.ReadZones(file, Files.Joined), run.Options)
        {
            HasShaking = IsShaken,
            HasLinks = Files.Links is not null,
            HasRaster = Files.Population is not null,
        };
        LeftOut = import.LeftOut;
        ImmutableArray<Zone> zones = [.. import.Read()];
        return Files.Population is null || run.Notes.HasErrors ? zones : WithPeople(zones, import.Outlines);
    }

    private ImmutableArray<Zone> OfExtract()
    {
        var places = run.Roads?.Places()
            ?? throw new BadInputException(
                "import",
                "it needs a table of zones, or an OpenStreetMap extract.",
                new ImportRemedy(ImportSetting.Zones)
            );
        if (Files.Population is null)
            OsmPlaces.CheckPopulations(Files.MainName, places, run.Notes);
        return WithPeople(places, new Dictionary<string, Geometry[]>());
    }

    /// <summary>For zones whose need follows from a population that no table gave.</summary>
    private ImmutableArray<Zone> WithPeople(
        ImmutableArray<Zone> zones,
        IReadOnlyDictionary<string, Geometry[]> outlines
    )
    {
        if (Files.Population is { } raster)
        {
            run.NeedCoordinates(zones, "a raster of people");
            zones = new PopulationImport(raster, run.Options, run.Notes, run.Assumed).AddTo(
                zones,
                outlines,
                run.PopulationProgress
            );
        }

        if (run.Tables.Zones?[Fields.Need] is not null)
            return zones;
        if (!IsShaken && run.Options.NeedRatio is null)
            run.Notes.Error(
                Files.MainName,
                "",
                "its places have populations but no need. Give the share of people in need or the shaking.",
                new ImportRemedy(ImportSetting.NeedRatio)
            );
        return
        [
            .. zones.Select(zone =>
                zone with
                {
                    NominalNeed = Math.Round(zone.Population * run.Options.NeedRatio ?? 0, 6),
                }
            ),
        ];
    }
}
