using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;
using EmergencyDashboard.Import.RoadLines;
using EmergencyDashboard.Import.RoadStatuses;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>Turns road lines and places into a scenario's junctions, links and backdrop.</summary>
internal sealed class RoadImport(
    string file,
    RoadExtract extract,
    ImportOptions options,
    ImportNotes notes,
    List<string> assumed
)
{
    private const int MostExamples = 5;

    // From this distance a place is more likely outside the extract than remote.
    private const double OutsideKm = 25;

    private readonly StatusMeanings _meanings = new(options);

    public StatusFile? Reports { get; init; }

    /// <summary>Known once <see cref="AddTo"/> has returned.</summary>
    public RoadDamage Damage { get; private set; } = RoadDamage.None;

    public Scenario AddTo(Scenario scenario, ImportProgress progress)
    {
        var whole = new LineSplitter(extract, options.Speeds, statuses => _meanings.Settle(file, statuses))
        {
            MarksLightRoads = options.Relief.Basket is not null || scenario.HasGoods,
        }.Split();
        var overlay = new DamageOverlay(whole, _meanings, options, notes);
        overlay.AddBarriers(file, extract.Obstacles);
        if (Reports is not null)
            overlay.AddReports(Reports, progress.Part(0.05, 0.1));
        var all = overlay.Apply();
        progress.Reach(0.1);
        var joiner = new PlaceJoiner(all);
        Access[] accesses = [.. scenario.Zones.Select(place => Join(joiner, place, scenario))];
        CheckCoverage(scenario, accesses);
        progress.Reach(0.2);

        var nodes = accesses.Select(access => access.Node).ToHashSet();
        var (kept, checkedEveryPair) = NetworkReducer.Reduce(
            joiner.Roads().Contracted(nodes),
            nodes,
            progress.Part(0.3, 0.95)
        );
        var reduced = kept.Contracted(nodes);
        scenario = NetworkLinks.AddTo(scenario, reduced, accesses);

        Closure[] closures =
        [
            .. all.Stretches.Where(stretch => stretch.IsDrivable).SelectMany(stretch => stretch.Closures).Distinct(),
        ];
        Damage = overlay.Result(closures);
        _meanings.WarnOfDoubts(Reports?.Name ?? file, notes);
        ExplainClosures(scenario, reduced, closures);
        Explain(all, joiner, checkedEveryPair);
        return scenario with
        {
            Backdrop = Backdrops.Of(extract, scenario.Zones),
            Attribution = options.Attribution ?? extract.Attribution,
        };
    }

    private void ExplainClosures(Scenario scenario, StretchGraph reduced, Closure[] closures)
    {
        var zones = scenario.Zones.DistinctBy(zone => zone.Id).ToDictionary(zone => zone.Id);
        var closed = scenario
            .Links.Zip(reduced.Stretches, (link, stretch) => (Link: link, stretch.Closures))
            .Where(road => !road.Closures.IsEmpty)
            .ToArray();
        var source = Reports?.Name ?? file;
        if (closed.Length > 0)
            notes.Warn(
                source,
                "",
                $"{Words.Count(closed.Length, "road is", "roads are")} closed from the start, "
                    + "and headquarters knows it: "
                    + $"{ImportNotes.Named([.. closed.Select(road => $"{Name(road.Link)} (\"{road.Closures[0].Label}\"{(road.Link.ClearHours is null ? "" : ", a bridge")})")])}."
            );
        if (closures.Except(closed.SelectMany(road => road.Closures)).ToArray() is [_, ..] unneeded)
            notes.Warn(
                source,
                "",
                $"{Words.Count(unneeded.Length, "closure lies on a road", "closures lie on roads")} that no "
                    + "route between the places needs, "
                    + "and that the scenario therefore leaves out: "
                    + $"{string.Join("; ", unneeded.Take(MostExamples).Select(closure => closure.Described))}{(unneeded.Length > MostExamples ? "; and more" : "")}."
            );
        if (closed.Any(road => road.Link.ClearHours is not null))
            assumed.Add(
                $"A repair crew needs {Words.Exact(NetworkLinks.FallenBridgeHours)} hours for a fallen bridge, and "
                    + $"{Words.Exact(Scenario.DefaultClearHours)} for any other closure."
            );

        string Name(Link link) => link.Name ?? $"{zones[link.From].DisplayName}–{zones[link.To].DisplayName}";
    }

    private Access Join(PlaceJoiner joiner, Zone place, Scenario scenario) =>
        joiner.Join(place.Location.GetValueOrDefault()) ?? throw NoRoads(scenario);

    private void CheckCoverage(Scenario scenario, Access[] accesses)
    {
        if (accesses.All(access => access.Walk is { } walk && Earth.Km(walk[0], walk[^1]) > OutsideKm))
            throw NoRoads(scenario);
    }

    private BadInputException NoRoads(Scenario scenario)
    {
        var zones = GeoBox.Around(scenario.Zones.Select(zone => zone.Location).OfType<GeoPoint>());
        if (extract.Extent is not { } extent)
            return new BadInputException(file, "it holds no roads. Use an OpenStreetMap extract, or a layer of lines.");
        return new BadInputException(
            file,
            $"it has no road for vehicles near the zones. It covers {extent}, and the zones lie at {zones}.",
            options.Box is null ? null : new ImportRemedy(ImportSetting.Box)
        );
    }

    private void Explain(StretchGraph all, PlaceJoiner joiner, bool checkedEveryPair)
    {
        var roadKm = all.Stretches.Where(stretch => stretch.IsDrivable).Sum(stretch => stretch.Km);
        var looseKm = roadKm - all.Stretches.Where(joiner.IsMain).Sum(stretch => stretch.Km);
        if (looseKm > 0.05 * roadKm)
            notes.Warn(
                file,
                "",
                $"{Words.Number(looseKm)} of its {Words.Number(roadKm)} km of road near the zones do not join "
                    + "the main network, so vehicles do not use them."
            );
        if (!checkedEveryPair)
            notes.Warn(
                file,
                "",
                "the network is too large to check the route between every two places. "
                    + "Times between distant ones may be a little too long."
            );

        if ((options.Attribution ?? extract.Attribution) is null)
            notes.Warn(
                file,
                "",
                "it does not show where its roads came from. If that is OpenStreetMap, give the map its credit.",
                new ImportRemedy(ImportSetting.Attribution)
            );

        var unclassed = extract.Lines.Count(line => line.Traits.Class == RoadSpeeds.Unclassed);
        if (unclassed < extract.Lines.Count)
            assumed.Add(
                "Trucks drive at a speed for each class of road and surface, "
                    + $"such as {Speed("primary")} on a primary road and {Speed("track")} on a track."
            );
        if (unclassed > 0)
            assumed.Add(
                $"{Words.Count(unclassed, "line has", "lines have")} no class of road. "
                    + $"All such lines are driven at {Speed(RoadSpeeds.Unclassed)}, any footpaths among them too."
            );
        if (all.Stretches.Any(stretch => stretch.IsLightOnly))
            assumed.Add(
                "Tracks, and roads that are marked as very rough or for 4×4s, take tractors and 4×4s but no trucks."
            );
        assumed.Add($"A place within {Words.Exact(PlaceJoiner.RoadsideKm)} km of a road is served at the roadside.");

        string Speed(string name) => $"{Words.Exact(options.Speeds[name])} km/h";
    }
}
