using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Shaking;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import;

/// <summary>Builds a scenario from places, shaking and roads, and assumes the rest.</summary>
internal sealed class NewScenarioImport(ImportRun run)
{
    private ImportOptions Options => run.Options;
    private bool HasNeedColumn => run.Tables.Zones?[Fields.Need] is not null;
    private bool HasRiskColumn => run.Tables.Links?[Fields.Failure] is not null;

    private ImportOrigins Origins =>
        new(Options)
        {
            HasNeedColumn = HasNeedColumn,
            HasRiskColumn = HasRiskColumn,
            HasRoadFile = run.Roads is not null,
        };

    public Scenario Read()
    {
        var empty = new Scenario
        {
            Name = Options.Name ?? Path.GetFileNameWithoutExtension(run.Files.MainName.Replace(".osm.", ".")),
            Zones = [],
            Links = [],
            Teams = [],
        };
        var (scenario, isComplete) = WithDistrict(empty);
        return isComplete ? Origins.AddTo(WithResponse(scenario)) : scenario;
    }

    /// <summary>For a scenario that has its goods and settings, and no place yet.</summary>
    public Scenario Fill(Scenario blank)
    {
        var (scenario, isComplete) = WithDistrict(blank);
        if (!isComplete)
            return scenario;
        scenario = Origins.WithSources(scenario).WithAssumed(AssumedTopic.EstimatedRoads);
        return scenario.CanSuggestResponse() ? scenario.WithSuggestedResponse() : scenario;
    }

    private (Scenario Scenario, bool IsComplete) WithDistrict(Scenario scenario)
    {
        var source = run.ReadShaking();
        var places = new PlacesImport(run, hasShaking: source is not null);
        run.Begun = scenario = scenario with { Zones = places.Read() };
        if (Options.NeedRatio is { } ratio && !HasNeedColumn && !Options.NeedFromShaking)
            run.Assumed.Add($"{Words.Percent(ratio, 1)} of each zone's population is in need.");
        if (scenario.Zones.IsEmpty || (run.Notes.HasErrors && run.Files.Links is null))
            return (scenario, false);
        ImportChecks.CheckDamageHasRoads(run.Files);

        var hasShaking = source is not null || run.Tables.Zones?[Fields.Mmi] is not null;
        var shaking = hasShaking ? new ShakingImport(source, Options, run.Assumed) : null;
        if (shaking is not null)
            scenario = scenario with { Zones = Shaken(scenario.Zones, shaking, source) };
        new ShakingNotes(run).CheckBuildings(
            givesNeed: hasShaking && scenario.Zones.Any(FollowsShaking),
            hasGoods: Options.Relief.Basket is not null || scenario.HasGoods
        );
        var network = new NetworkImport(run);
        scenario = network.AddTo(scenario, places.LeftOut, hasShaking);
        network.WarnOfCutOff(scenario);
        return (shaking?.ShakeNetwork(scenario, givesRisk: !HasRiskColumn) ?? scenario, true);
    }

    private bool FollowsShaking(Zone place) =>
        (!HasNeedColumn && Options.NeedRatio is null) || (Options.NeedFromShaking && place.Population is not null);

    private ImmutableArray<Zone> Shaken(ImmutableArray<Zone> places, ShakingImport shaking, ShakingSource? source)
    {
        if (source is not null)
            run.NeedCoordinates(places, "shaking");
        places = shaking.ShakePlaces(places, FollowsShaking);
        if (Options.NeedFromShaking)
            places =
            [
                .. places.Select(place =>
                    FollowsShaking(place) ? place with { NeedSource = NeedSource.Shaking, NeedRatio = null } : place
                ),
            ];
        var notes = new ShakingNotes(run);
        notes.CheckCover(places, FollowsShaking);
        if (source is not null)
            notes.SayNeedsStay([.. places.Where(place => !FollowsShaking(place))], areCounted: HasNeedColumn);
        return places;
    }

    private Scenario WithResponse(Scenario scenario)
    {
        var rules = Options.Rules ?? RuleSet.Operational;
        var aim = Options.Aim ?? (rules == RuleSet.Operational ? Aim.Relief : Aim.Rescue);
        var description =
            $"Imported from {Path.GetFileName(run.Files.MainName)}.{AssumptionEdits.ImportSentence}"
            + (
                scenario.Disruptions.IsEmpty || scenario.Links.All(link => link.FailureProbability == 0)
                    ? ""
                    : $" {Words.Count(scenario.Disruptions.Length, "road was", "roads were")} reported closed; "
                        + "any other blockage is simulated."
            )
            + run.Roads?.Findings.Damage.Caution;
        var response = new AssumedResponse(rules, aim, run.Assumed) { Relief = Options.Relief };
        return response.AddTo(scenario with { Description = description });
    }
}
