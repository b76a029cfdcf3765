using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;
using EmergencyDashboard.Import.RoadNetworks;
using EmergencyDashboard.Import.RoadStatuses;

namespace EmergencyDashboard.Import.Additions;

/// <summary>Lays reports of damage on the courses of a scenario's own links, and closes those hit.</summary>
internal sealed class LinkDamage(StatusFile reports, ImportOptions options, ImportNotes notes)
{
    /// <summary>Known once <see cref="AddTo"/> has returned.</summary>
    public RoadDamage Damage { get; private set; } = RoadDamage.None;

    public static bool HasCourse(Link link) => link is { Geometry.Length: > 1, IsEstimated: false };

    public Scenario AddTo(Scenario scenario, List<string> changes, ImportProgress progress)
    {
        Link[] drawn = [.. scenario.Links.Where(HasCourse)];
        CheckCourses(scenario, drawn);
        var closedBefore = scenario.ClosedAtStart();
        var meanings = new StatusMeanings(options);

        // A stored course has been thinned, and may lie this much further from a report than the road does.
        var reach = options with { StatusWithinMetres = options.StatusWithinMetres + (1000 * NetworkLinks.DrawingKm) };
        var graph = Graph(drawn, closedBefore);
        var overlay = new DamageOverlay(graph, meanings, reach, notes);
        overlay.AddReports(reports, progress);
        meanings.WarnOfDoubts(reports.Name, notes);
        var hit = (
            from road in drawn.Zip(graph.Stretches, overlay.Apply().Stretches)
            let closures = road.Third.Closures.Except(road.Second.Closures).ToArray()
            where road.Second.IsDrivable && (closures.Length > 0 || !road.Third.IsDrivable)
            select (Link: road.First, Closures: closures)
        ).ToArray();
        Damage = overlay.Result(hit.SelectMany(road => road.Closures).Distinct());

        Link[] closed = [.. hit.Select(road => road.Link).Where(link => !closedBefore.Contains(link.Id))];
        var bridges = hit.Where(road =>
                road.Link.ClearHours is null && road.Closures.Any(closure => closure.IsOfBridge)
            )
            .Select(road => road.Link)
            .ToHashSet();
        Describe(new PartNames(scenario), closed, bridges, changes);
        return scenario with
        {
            Links =
            [
                .. scenario.Links.Select(link =>
                    bridges.Contains(link) ? link with { ClearHours = NetworkLinks.FallenBridgeHours } : link
                ),
            ],
            Disruptions = [.. scenario.Disruptions, .. closed.Select(link => new CloseLink(link.Id, Announced: true))],
        };
    }

    /// <summary>A stretch for each link, in their order. None may be cut, so a report closes the whole link.</summary>
    private static StretchGraph Graph(Link[] links, HashSet<string> closed)
    {
        var nodes = links
            .SelectMany(link => new[] { link.From, link.To })
            .Distinct()
            .Index()
            .ToDictionary(node => node.Item, node => node.Index);
        return new StretchGraph([.. links.Select(StretchOf)], nodes.Count);

        Stretch StretchOf(Link link)
        {
            GeoPoint[] course = [.. link.Geometry ?? []];
            var back = link.IsOneWay ? double.PositiveInfinity : link.Minutes;
            var stretch = new Stretch(nodes[link.From], nodes[link.To], course, Earth.Km(course), link.Minutes, back)
            {
                Closures = closed.Contains(link.Id) ? [new Closure("closed", course, isOfBridge: false)] : [],
            };
            return link.IsFootOnly ? stretch.WithoutVehicles() : stretch;
        }
    }

    private void CheckCourses(Scenario scenario, Link[] drawn)
    {
        if (drawn.Length == 0)
            throw new BadInputException(
                reports.Name,
                "the scenario's roads have no course on the map, so no report can be laid on them. "
                    + "Add a map of the roads too.",
                new ImportRemedy(ImportSetting.Roads)
            );
        var undrawn = scenario.Links.Count(link => !HasCourse(link) && link.Km != 0);
        if (undrawn > 0)
            notes.Warn(
                reports.Name,
                "",
                $"{Words.Count(undrawn, "road has", "roads have")} no course on the map, so no report can close "
                    + $"{(undrawn == 1 ? "it" : "them")}."
            );
    }

    private void Describe(PartNames names, Link[] closed, HashSet<Link> bridges, List<string> changes)
    {
        if (closed.Length > 0)
        {
            changes.Add(
                $"{Words.Count(closed.Length, "road is", "roads are")} now closed from the start: "
                    + $"{ImportNotes.Named([.. closed.Select(names.Of)])}."
            );
            notes.Warn(
                reports.Name,
                "",
                "a scenario keeps only the roads that its fastest routes need, so a way round a closure may be "
                    + "missing. To find one, give the map of roads together with this file.",
                new ImportRemedy(ImportSetting.Roads)
            );
        }

        if (bridges.Count > 0)
            changes.Add(
                $"A fallen bridge takes a crew {Words.Exact(NetworkLinks.FallenBridgeHours)} hours on "
                    + $"{ImportNotes.Named([.. bridges.Select(names.Of)])}."
            );
    }
}
