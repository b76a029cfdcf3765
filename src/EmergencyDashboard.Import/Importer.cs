using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Links;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Osm;
using EmergencyDashboard.Import.Rasters;
using EmergencyDashboard.Import.RoadFiles;
using EmergencyDashboard.Import.RoadNetworks;
using EmergencyDashboard.Import.Shaking;
using EmergencyDashboard.Import.Tables;
using EmergencyDashboard.Import.Zones;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import;

/// <param name="Scenario">Null if there were errors.</param>
/// <param name="LacksLinks">
/// There are neither links nor coordinates to estimate them from, so the scenario is only a draft.
/// </param>
internal sealed record ImportResult(
    Scenario? Scenario,
    bool LacksLinks,
    DataTable? Zones,
    DataTable? Links,
    ImportNotes Notes,
    IReadOnlyList<string> Assumed
)
{
    /// <summary>An epicentre among the zones to start from, as soon as they are read.</summary>
    public Quake? ExampleQuake { get; init; }

    /// <summary>The zones and roads that could be read, even if there were errors.</summary>
    public Scenario? Preview { get; init; }

    /// <summary>The places that its closures part from the rest.</summary>
    public ImmutableArray<Zone> CutOff { get; init; } = [];

    /// <summary>Null without a file of roads.</summary>
    public RoadFilesImport? Roads { get; init; }
}

/// <summary>Files to a scenario, for the page and the command alike. docs/import.md gives the rules.</summary>
internal sealed class Importer(SourceFile? zonesFile, SourceFile? linksFile, ImportOptions options)
{
    public const string NoLinks =
        "there are no roads, and no coordinates to estimate them from. Add a table of links, or columns of "
        + "coordinates.";

    private readonly ImportNotes _notes = new();
    private readonly List<string> _assumed = [];
    private ImportProgress _progress = ImportProgress.None;
    private Quake? _exampleQuake;
    private Scenario? _preview;
    private IReadOnlyList<string> _leftOut = [];
    private RoadFilesImport? _roads;
    private ImmutableArray<Zone> _cutOff = [];

    /// <summary>A second table or layer for the same zones.</summary>
    public SourceFile? JoinedFile { get; init; }

    public RoadSource? Roads { get; init; }
    public LargeFile? RoadStatusFile { get; init; }
    public PopulationSource? Population { get; init; }
    public LargeFile? ShakingFile { get; init; }

    private ImportTables Tables => field ??= new ImportTables(options, _notes);

    private string MainFile => zonesFile?.Name ?? Roads?.File.Name ?? "import";

    private bool NeedFollowsShaking => Tables.Zones?[Fields.Need] is null && options.NeedRatio is null;

    public ImportResult Run() => Run(ImportProgress.None);

    public ImportResult Run(ImportProgress progress)
    {
        _progress = progress;
        _roads = Roads is null
            ? null
            : new RoadFilesImport(
                Roads,
                RoadStatusFile,
                options,
                _notes,
                progress.Part(Population is null ? 0 : 0.2, 1)
            );
        try
        {
            var scenario = Read();
            if (!_notes.HasErrors)
                ValidatorNotes.Add(scenario, MainFile, linksFile?.Name ?? MainFile, _notes);
            return new ImportResult(
                _notes.HasErrors ? null : scenario,
                scenario is { Links.IsEmpty: true, Zones.Length: > 1 },
                Tables.Zones,
                Tables.Links,
                _notes,
                _assumed
            )
            {
                ExampleQuake = _exampleQuake,
                Preview = Drawable(scenario),
                CutOff = _cutOff,
                Roads = _roads,
            };
        }
        catch (RefusalException bad)
        {
            foreach (var problem in bad.Problems.Where(problem => !problem.IsWarning))
                _notes.Add(bad.Input, problem with { Line = null });
            return new ImportResult(null, false, Tables.Zones, Tables.Links, _notes, [])
            {
                ExampleQuake = _exampleQuake,
                Preview = _preview,
                Roads = _roads,
            };
        }
    }

    /// <summary>
    /// Before there are roads to place it by, a zone without coordinates would be drawn where it is not.
    /// </summary>
    private static Scenario? Drawable(Scenario scenario)
    {
        var located = scenario.Zones.RemoveAll(zone => zone.Location is null);
        if (scenario.Zones.IsEmpty)
            return null;
        return scenario.Links.IsEmpty && scenario.Teams.IsEmpty && !located.IsEmpty
            ? scenario with
            {
                Zones = located,
            }
            : scenario;
    }

    private Scenario Read()
    {
        ImportChecks.Check(
            options,
            hasTwoOfRoads: Roads is not null && linksFile is not null,
            hasShakingFile: ShakingFile is not null,
            hasStatusAlone: RoadStatusFile is not null && Roads is null
        );
        if (ExportedScenario() is { } whole)
            return WithOptions(whole);

        var source = ReadShaking();
        var places = zonesFile is null ? ReadOsmPlaces(source is not null) : ReadZones(zonesFile, source is not null);
        var scenario = new Scenario
        {
            Name = options.Name ?? Path.GetFileNameWithoutExtension(MainFile.Replace(".osm.", ".")),
            Zones = places,
            Links = [],
            Teams = [],
        };
        _exampleQuake = scenario.ExampleQuake();
        _preview = Drawable(scenario);
        if (options.NeedRatio is { } ratio && Tables.Zones?[Fields.Need] is null)
            _assumed.Add($"{Words.Percent(ratio, 1)} of each zone's population is in need.");
        if (places.IsEmpty || (_notes.HasErrors && linksFile is null))
            return scenario;

        var shaking =
            source is null && Tables.Zones?[Fields.Mmi] is null ? null : new ShakingImport(source, options, _assumed);
        if (shaking is not null)
            scenario = WithShakenPlaces(scenario, shaking, source);
        CheckBuildings(givesNeed: shaking is not null && NeedFollowsShaking);
        scenario = WithLinks(scenario, isShaken: shaking is not null);
        return WithResponse(
            shaking?.ShakeNetwork(scenario, givesRisk: Tables.Links?[Fields.Failure] is null) ?? scenario
        );
    }

    private Scenario? ExportedScenario()
    {
        var isAlone =
            linksFile is null
            && JoinedFile is null
            && Roads is null
            && ShakingFile is null
            && options.Quake is null
            && Population is null;
        return zonesFile is not null && isAlone ? ScenarioWorkbookReader.TryRead(zonesFile, _notes) : null;
    }

    private Scenario WithOptions(Scenario whole)
    {
        if (options.Relief.Basket is not null || options.Buildings is not null)
            _notes.Warn(MainFile, "", "it is a whole scenario, so it keeps its own needs, teams and stock.");
        return (options.Relief with { Basket = null }).WithPeriod(whole) with
        {
            Name = options.Name ?? whole.Name,
            Rules = options.Rules ?? (options.Relief.StartsAt is null ? whole.Rules : RuleSet.Operational),
            Aim = options.Aim ?? whole.Aim,
        };
    }

    private void CheckBuildings(bool givesNeed)
    {
        if (!givesNeed && options.Buildings is not null)
            _notes.Warn(
                MainFile,
                "",
                "its need does not follow from shaking, so the class of buildings changes nothing."
            );
        if (givesNeed && options.Relief.Basket is not null && options.Effects.SequenceEqual(ShakingEffect.Assumed))
            _notes.Warn(
                MainFile,
                "",
                "its need follows a curve for the injured. Where buildings are weak, "
                    + "far more people need food and shelter.",
                new ImportRemedy(ImportSetting.Buildings)
                {
                    Choices = [.. BuildingClass.All.Select(buildings => buildings.Name)],
                }
            );
    }

    private ShakingSource? ReadShaking()
    {
        if (options.Quake is { } quake)
            return ShakingSource.Of(quake);
        return ShakingFile is null ? null : Shaking.ShakingFile.Read(ShakingFile, _progress.Part(0, 0.05), _notes);
    }

    private ImmutableArray<Zone> ReadZones(SourceFile file, bool hasShaking)
    {
        if (RasterFile.IsRaster(file.Bytes))
            throw new BadInputException(
                file.Name,
                "this is a raster, and rasters are not read as zones. Give it as the population, "
                    + "with a table of places or an OpenStreetMap extract.",
                new ImportRemedy(ImportSetting.Population)
            );
        Tables.SettleCodePage(new[] { file, JoinedFile, linksFile }.OfType<SourceFile>());
        var table = Tables.ReadZones(file, JoinedFile);
        var import = new ZoneImport(table, options)
        {
            HasShaking = hasShaking || table[Fields.Mmi] is not null,
            HasLinks = linksFile is not null,
            HasRaster = Population is not null,
        };
        _leftOut = import.LeftOut;
        ImmutableArray<Zone> zones = [.. import.Read()];
        return Population is null || _notes.HasErrors
            ? zones
            : WithPeople(zones, import.Outlines, hasShaking || table[Fields.Mmi] is not null);
    }

    private ImmutableArray<Zone> ReadOsmPlaces(bool hasShaking)
    {
        var places = _roads?.Places()
            ?? throw new BadInputException(
                "import",
                "it needs a table of zones, or an OpenStreetMap extract.",
                new ImportRemedy(ImportSetting.Zones)
            );
        if (Population is null)
            OsmPlaces.CheckPopulations(MainFile, places, _notes);
        return WithPeople(places, new Dictionary<string, Geometry[]>(), hasShaking);
    }

    /// <summary>For zones whose need follows from a population that no table gave.</summary>
    private ImmutableArray<Zone> WithPeople(
        ImmutableArray<Zone> zones,
        IReadOnlyDictionary<string, Geometry[]> outlines,
        bool hasShaking
    )
    {
        if (Population is not null)
        {
            NeedCoordinates(zones, "a raster of people");
            zones = new PopulationImport(Population, options, _notes, _assumed).AddTo(
                zones,
                outlines,
                _progress.Part(0, Roads is null ? 1 : 0.2)
            );
        }

        if (Tables.Zones?[Fields.Need] is not null)
            return zones;
        if (!hasShaking && options.NeedRatio is null)
            _notes.Error(
                MainFile,
                "",
                "its places have populations but no need. Give the share of people in need or the shaking.",
                new ImportRemedy(ImportSetting.NeedRatio)
            );
        return
        [
            .. zones.Select(zone =>
                zone with
                {
                    NominalNeed = Math.Round(zone.Population * options.NeedRatio ?? 0, 6),
                }
            ),
        ];
    }

    private Scenario WithShakenPlaces(Scenario scenario, ShakingImport shaking, ShakingSource? source)
    {
        if (source is not null)
            NeedCoordinates(scenario.Zones, "shaking");
        var givesNeed = NeedFollowsShaking;
        var places = shaking.ShakePlaces(scenario.Zones, givesNeed);
        var file = ShakingFile?.Name ?? MainFile;
        if (places.All(place => place.Mmi is null))
            throw new BadInputException(
                file,
                "its shaking covers none of the zones. Check that it is of the right earthquake."
            );
        var outside = source is null ? "these places have no intensity" : "these places lie outside the shaking map";
        _notes.WarnOfZones(
            file,
            places.Where(place => place.Mmi is null),
            givesNeed ? $"{outside}, and get no need" : outside
        );
        if (givesNeed && places.All(place => place.NominalNeed == 0))
            _notes.Warn(
                file,
                "",
                $"the shaking reaches MMI {Words.Number(places.Max(place => place.Mmi) ?? 0, 1)} at most, "
                    + "which leaves nobody in need."
            );
        return scenario with { Zones = places };
    }

    private void NeedCoordinates(ImmutableArray<Zone> zones, string what)
    {
        string[] lacking = [.. zones.Where(zone => zone.Location is null).Select(zone => zone.DisplayName)];
        if (lacking.Length > 0)
            throw new BadInputException(
                MainFile,
                $"{what} can be used only if every zone has coordinates, and these have none: "
                    + $"{ImportNotes.Named(lacking)}."
            );
    }

    private Scenario WithLinks(Scenario scenario, bool isShaken)
    {
        if (_roads is not null)
            NeedCoordinates(scenario.Zones, "a file of roads");
        if (_roads is not null)
            scenario = _roads.AddTo(scenario, _assumed);
        else if (linksFile is not null)
            scenario = WithLinks(scenario, linksFile);
        else
            return scenario with { Links = EstimateLinks(scenario.Zones, isShaken) };

        _cutOff = CutOffPlaces.Of(scenario);
        _notes.WarnOfZones(
            RoadStatusFile?.Name ?? Roads?.File.Name ?? linksFile?.Name ?? MainFile,
            _cutOff,
            $"the closures cut off {Words.Count(_cutOff.Length, "place", "places")} with "
                + $"{Words.People(_cutOff.Sum(zone => zone.NominalNeed))} in need, "
                + "whom no truck can serve until a road is cleared"
        );
        if (!isShaken && Tables.Links?[Fields.Failure] is null)
            _assumed.Add(
                $"No {(scenario.Disruptions.IsEmpty ? "" : "other ")}road is broken, since the links give no "
                    + "chance of failure."
            );
        return scenario;
    }

    private Scenario WithLinks(Scenario scenario, SourceFile file)
    {
        var (links, closures) = Tables.ReadLinks(file, new ZoneLookup(scenario.Zones, _leftOut));
        return scenario with { Links = links, Disruptions = closures };
    }

    private ImmutableArray<Link> EstimateLinks(ImmutableArray<Zone> zones, bool isShaken)
    {
        var links = EstimatedLinks.Between(zones, options);
        var risk = isShaken ? "" : $" Each is broken with a chance of {Words.Percent(EstimatedLinks.Risk)}.";
        if (!links.IsEmpty)
            _assumed.Add(
                $"The roads are estimated: they join neighbours, are {Words.Exact(options.Detour)} times the "
                    + $"straight line, and are driven at {Words.Exact(options.KmPerHour)} km/h.{risk}"
            );
        return links;
    }

    private Scenario WithResponse(Scenario scenario)
    {
        var rules = options.Rules ?? RuleSet.Operational;
        var aim = options.Aim ?? (rules == RuleSet.Operational ? Aim.Relief : Aim.Rescue);
        var description =
            $"Imported from {Path.GetFileName(MainFile)}.{AssumptionEdits.ImportSentence}"
            + (
                scenario.Disruptions.IsEmpty || scenario.Links.All(link => link.FailureProbability == 0)
                    ? ""
                    : $" {Words.Count(scenario.Disruptions.Length, "road was", "roads were")} reported closed; "
                        + "any other blockage is simulated."
            )
            + _roads?.Damage.Caution;
        scenario = new AssumedResponse(rules, aim, _assumed) { Relief = options.Relief }.AddTo(
            scenario with
            {
                Description = description,
            }
        );
        return new ImportOrigins(options)
        {
            HasNeedColumn = Tables.Zones?[Fields.Need] is not null,
            HasRiskColumn = Tables.Links?[Fields.Failure] is not null,
            HasRoadFile = _roads is not null,
        }.AddTo(scenario);
    }
}
