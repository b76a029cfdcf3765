using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;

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
    private const double WalkKmPerHour = 4;
    private const double DrawingKm = 0.012;
    private const double ShortestMinutes = 0.01;

    // From this distance a place is more likely outside the extract than remote.
    private const double OutsideKm = 25;

    public Scenario AddTo(Scenario scenario, ImportProgress progress)
    {
        var all = new LineSplitter(extract, options.Speeds).Split();
        progress.Reach(0.1);
        var joiner = new PlaceJoiner(all);
        Access[] accesses = [.. scenario.Zones.Select(place => Join(joiner, place, scenario))];
        CheckCoverage(scenario, accesses);
        progress.Reach(0.2);

        var nodes = accesses.Select(access => access.Node).ToHashSet();
        var reducer = new NetworkReducer(joiner.Roads().Contracted(nodes), nodes);
        var reduced = reducer.Reduce(progress.Part(0.3, 0.95)).Contracted(nodes);
        Explain(all, joiner, reducer);

        scenario = WithNetwork(scenario, reduced, accesses);
        return scenario with
        {
            Backdrop = Backdrops.Of(extract, scenario.Zones),
            Attribution = options.Attribution ?? extract.Attribution,
        };
    }

    private static Link LinkOf(Stretch stretch, Zone from, Zone to)
    {
        var minutes = Rounded(stretch.Minutes);
        var isOneWay = double.IsInfinity(stretch.MinutesBack);
        return new Link("", from.Id, to.Id, minutes, Km: Math.Round(stretch.Km, 3))
        {
            IsOneWay = isOneWay,
            MinutesBack = isOneWay || Rounded(stretch.MinutesBack) == minutes ? null : Rounded(stretch.MinutesBack),
            Bridges = stretch.Bridges,
            Geometry = Shapes.Simplified(stretch.Points, DrawingKm),
        };
    }

    private static double Rounded(double minutes) => Math.Max(ShortestMinutes, Math.Round(minutes, 3));

    private static Link TrailTo(Zone place, Zone from, GeoPoint[] walk)
    {
        var km = Earth.Km(walk);
        return new Link("", from.Id, place.Id, Rounded(60 * km / WalkKmPerHour), Km: Math.Round(km, 3))
        {
            IsFootOnly = true,
            Geometry = Shapes.Simplified(walk, DrawingKm),
        };
    }

    private static Scenario WithNetwork(Scenario scenario, StretchGraph roads, Access[] accesses)
    {
        var names = new NetworkNames(scenario.Zones);
        var places = scenario.Zones.Zip(accesses, (zone, access) => (Zone: zone, Access: access)).ToArray();
        var zoneAt = new Dictionary<int, Zone>();
        foreach (var (zone, access) in places.Where(place => place.Access.Walk is null))
            zoneAt.TryAdd(access.Node, zone);

        List<Zone> junctions = [];
        List<Link> links = [];
        foreach (var either in roads.Stretches)
        {
            var stretch = double.IsFinite(either.Minutes) ? either : either.LeavingFrom(either.To);
            var from = ZoneAt(stretch.From, stretch.Points[0]);
            var to = ZoneAt(stretch.To, stretch.Points[^1]);
            links.Add(LinkOf(stretch, from, to) with { Name = names.Link(stretch, from, to) });
        }

        foreach (var (zone, access) in places)
        {
            var roadside = ZoneAt(access.Node, access.Roadside);
            if (access.Walk is { } walk)
                links.Add(TrailTo(zone, roadside, walk) with { Name = names.Trail(zone) });
            else if (!ReferenceEquals(roadside, zone))
                links.Add(new Link("", roadside.Id, zone.Id, ShortestMinutes, Km: 0));
        }

        return scenario with
        {
            Zones = [.. scenario.Zones, .. junctions],
            Links = ScenarioFile.NameLinks([.. links]),
        };

        Zone ZoneAt(int node, GeoPoint point)
        {
            if (zoneAt.TryGetValue(node, out var known))
                return known;
            junctions.Add(names.Junction(point));
            zoneAt[node] = junctions[^1];
            return junctions[^1];
        }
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

    private void Explain(StretchGraph all, PlaceJoiner joiner, NetworkReducer reducer)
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
        if (!reducer.ChecksEveryPair)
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
        assumed.Add($"A place within {Words.Exact(PlaceJoiner.RoadsideKm)} km of a road is served at the roadside.");

        string Speed(string name) => $"{Words.Exact(options.Speeds[name])} km/h";
    }
}
