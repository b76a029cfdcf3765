using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Additions;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;
using EmergencyDashboard.Import.RoadNetworks;
using EmergencyDashboard.Import.Shaking;
using EmergencyDashboard.Import.Tables;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import;

/// <summary>Adds people, shaking, roads or damage to a whole scenario. Whatever they do not speak of stays.</summary>
internal sealed class ScenarioAdditions(ImportRun run)
{
    private readonly List<string> _details = [];

    private ImportFiles Files => run.Files;
    private ImportOptions Options => run.Options;
    private bool HasNewRoads => Files.Roads is not null || Files.Links is not null;
    private bool HasNewShaking => Files.Shaking is not null || Options.Quake is not null;

    private bool AddsAnything =>
        HasNewRoads
        || HasNewShaking
        || Files is not { Zones: null, Damage: null, Population: null }
        || Options.NeedRatio is not null;

    /// <summary>The scenario's own rules and effects of shaking count, unless the user gives others.</summary>
    public static ImportOptions OptionsFor(Scenario whole, ImportOptions options) =>
        options with
        {
            Rules = options.Rules ?? (options.Relief.StartsAt is null ? whole.Rules : RuleSet.Operational),
            GivenEffects = options.GivenEffects ?? (whole.ShakingEffects.IsEmpty ? null : whole.ShakingEffects),
        };

    public (Scenario Scenario, ScenarioChanges? Changes) AddTo(Scenario whole)
    {
        run.Begun = whole = WithSettings(whole);
        if (!AddsAnything)
            return (whole, null);
        var before = whole.ReadyForEditing();
        var after = before.PlaceCount == 0 ? Filled(before) : WithFiles(before);
        if (before.ShakingEffects.IsEmpty && !after.ShakingEffects.IsEmpty)
            after = after.WithAssumed(AssumedTopic.ShakingEffects);
        if (Files.Roads is not null && Options.Speeds == RoadSpeeds.Assumed)
            after = after.WithAssumed(AssumedTopic.RoadSpeeds);
        if ((run.Roads?.Findings ?? run.LinkFindings)?.Damage.Caution is [_, ..] caution)
            after = after with { Description = $"{after.Description?.Replace(caution, "")}{caution}".Trim() };
        var hasNewRoads = HasNewRoads || before.Links.Length != after.Links.Length;
        return (after, ScenarioChanges.Between(before, after, hasNewRoads, _details));
    }

    private static Zone[] PlacesOf(Scenario scenario) => [.. scenario.Zones.Where(zone => !zone.IsJunction)];

    /// <param name="places">One for each of its places, in their order.</param>
    private static Scenario WithPlaces(Scenario scenario, IEnumerable<Zone> places)
    {
        var next = new Queue<Zone>(places);
        return scenario with { Zones = [.. scenario.Zones.Select(zone => zone.IsJunction ? zone : next.Dequeue())] };
    }

    private static bool IsOfShaking(BackdropLine line) => line.Kind == BackdropKind.Shaking;

    private Scenario WithSettings(Scenario whole)
    {
        if (Options.Relief.Basket is not null || (Options.Buildings is not null && !HasNewShaking))
            run.Notes.Warn(Files.MainName, "", "it is a whole scenario, so it keeps its own needs, teams and stock.");
        return (Options.Relief with { Basket = null }).WithPeriod(whole) with
        {
            Name = Options.Name ?? whole.Name,
            Rules = Options.Rules ?? whole.Rules,
            Aim = Options.Aim ?? whole.Aim,
        };
    }

    private Scenario Filled(Scenario blank)
    {
        var filled = new NewScenarioImport(run).Fill(blank);
        if (filled.Teams.Length > blank.Teams.Length)
            _details.Add(
                $"It gains {Words.Count(filled.Teams.Length - blank.Teams.Length, "team", "teams")} and their stock, "
                    + "which are assumed and sized to the need."
            );
        return filled;
    }

    private Scenario WithFiles(Scenario scenario)
    {
        var source = run.ReadShaking();
        scenario = WithPeople(scenario);
        if (run.Notes.HasErrors)
            return scenario;
        var shaking = source is null ? null : new ShakingImport(source, Options, run.Assumed);
        if (shaking is not null)
            scenario = WithShakenPlaces(scenario, shaking);

        if (HasNewRoads)
            scenario = WithNewRoads(scenario);
        if (Files is { Damage: { } damage, Roads: null })
            scenario = WithDamage(scenario, damage);
        if (HasNewRoads || Files.Damage is not null)
            new NetworkImport(run).WarnOfCutOff(scenario);

        var givesRisk = run.Tables.Links?[Fields.Failure] is null;
        if (shaking is not null)
            return shaking.ShakeNetwork(
                scenario with
                {
                    Backdrop = scenario.Backdrop.RemoveAll(IsOfShaking),
                },
                givesRisk
            );
        return HasNewRoads && !scenario.ShakingEffects.IsEmpty ? WithOwnShaking(scenario, givesRisk) : scenario;
    }

    private Scenario WithPeople(Scenario before)
    {
        var scenario = before;
        if (Files.Population is { } raster)
        {
            run.NeedCoordinates(PlacesOf(scenario), "a raster of people");
            var import = new PopulationImport(raster, Options, run.Notes, run.Assumed) { KeepsUncovered = true };
            var outlines = new Dictionary<string, Geometry[]>();
            scenario = WithPlaces(scenario, import.AddTo([.. PlacesOf(scenario)], outlines, run.PopulationProgress));
        }

        if (Options.NeedRatio is { } ratio)
            scenario = WithPlaces(
                scenario,
                PlacesOf(scenario).Select(place => place with { NeedSource = NeedSource.Share, NeedRatio = ratio })
            );
        if (Files.Zones is { } table)
            scenario = new PlaceUpdate(run.Tables.ReadZones(table, Files.Joined), Options).AddTo(scenario);
        return WithPlaces(scenario, PlacesOf(before).Zip(PlacesOf(scenario), WithNeed));

        Zone WithNeed(Zone old, Zone place)
        {
            var cannotFollow = place is { Population: null, NeedSource: NeedSource.Share };
            return place == old || cannotFollow
                ? old
                : place with
                {
                    NominalNeed = before.NeedFromSource(place) ?? place.NominalNeed,
                };
        }
    }

    private Scenario WithShakenPlaces(Scenario scenario, ShakingImport shaking)
    {
        run.NeedCoordinates(PlacesOf(scenario), "shaking");
        scenario = scenario.WithEffects(Options.Effects);
        if (Options.NeedFromShaking)
            scenario = scenario.WithNeedsFromShaking();
        var places = shaking.ShakePlaces([.. PlacesOf(scenario)], FollowsShaking);
        Zone[] kept = [.. places.Where(place => !FollowsShaking(place))];
        var notes = new ShakingNotes(run);
        notes.CheckCover(places, FollowsShaking);
        notes.SayNeedsStay(kept, areCounted: kept.All(place => place.NeedSource == NeedSource.Counted));
        notes.CheckBuildings(givesNeed: kept.Length < places.Length, scenario.HasGoods);
        return WithPlaces(scenario, places);

        static bool FollowsShaking(Zone place) => place.NeedSource == NeedSource.Shaking;
    }

    private Scenario WithNewRoads(Scenario old)
    {
        // A table of links may name the junctions that there are. A map brings its own.
        var bare = old with
        {
            Zones = Files.Roads is null ? [.. old.Zones.DistinctBy(zone => zone.Id)] : [.. PlacesOf(old)],
            Links = [],
            Disruptions = [],
        };
        var network = new NetworkImport(run).AddTo(bare, leftOut: [], isShaken: !old.ShakingEffects.IsEmpty);
        var ends = network.Links.SelectMany(link => new[] { link.From, link.To }).ToHashSet();
        network = network with
        {
            Zones = network.Zones.RemoveAll(zone => zone.IsJunction && !ends.Contains(zone.Id)),
            Backdrop = [.. old.Backdrop.Where(IsOfShaking), .. network.Backdrop.RemoveAll(IsOfShaking)],
        };
        return new RoadReplacement(old, network, _details).Apply();
    }

    private Scenario WithDamage(Scenario scenario, LargeFile file)
    {
        var reports = StatusFile.Read(file, Options, run.Notes, run.Progress.Part(0.2, 0.4));
        run.LinkFindings = new RoadFindings(null, reports.Columns, RoadDamage.None);
        var overlay = new LinkDamage(reports, Options, run.Notes);
        scenario = overlay.AddTo(scenario, _details, run.Progress.Part(0.4, 1));
        run.LinkFindings = run.LinkFindings with { Damage = overlay.Damage };
        return scenario;
    }

    /// <summary>New roads are shaken by the earthquake that the scenario has already.</summary>
    private Scenario WithOwnShaking(Scenario scenario, bool givesRisk)
    {
        var source = scenario.Quake is { IsValid: true } quake ? ShakingSource.Of(quake) : null;
        if (source is null && givesRisk)
            run.Assumed.Add(
                "The shaking along the new roads is estimated from that at the places. "
                    + "Add the ShakeMap again for more detail."
            );
        var import = new ShakingImport(source, Options with { GivenEffects = scenario.ShakingEffects }, run.Assumed);
        return import.ShakeNetwork(scenario, givesRisk) with { Backdrop = scenario.Backdrop, Quake = scenario.Quake };
    }
}
