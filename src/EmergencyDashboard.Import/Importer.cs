using System.Numerics;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Links;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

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
);

/// <summary>Tables to a scenario, for the page and the command alike. docs/import.md gives the rules.</summary>
internal sealed class Importer(SourceFile zonesFile, SourceFile? linksFile, ImportOptions options)
{
    public const string NoLinks =
        "there are no roads, and not every zone has coordinates to estimate them from. "
        + "Add a table of links, or columns for lat and lon.";

    private const double EstimatedLinkRisk = 0.05;

    private readonly ImportNotes _notes = new();
    private readonly List<string> _assumed = [];
    private DataTable? _zones;
    private DataTable? _links;

    public ImportResult Run()
    {
        try
        {
            var scenario = Read();
            if (!_notes.HasErrors)
                Check(scenario);

            return new ImportResult(
                _notes.HasErrors ? null : scenario,
                scenario is { Links.IsEmpty: true, Zones.Length: > 1 },
                _zones,
                _links,
                _notes,
                _assumed
            );
        }
        catch (RefusalException bad)
        {
            foreach (var problem in bad.Problems.Where(problem => !problem.IsWarning))
                _notes.Add(bad.Input, problem with { Line = null });
            return new ImportResult(null, false, _zones, _links, _notes, []);
        }
    }

    // With no roads at all, a warning for each zone that cannot be reached would say nothing.
    private void Check(Scenario scenario)
    {
        foreach (var problem in ScenarioValidator.CheckNew(scenario))
        {
            if (!problem.IsWarning || !scenario.Links.IsEmpty)
                _notes.Add(zonesFile.Name, problem);
        }
    }

    private Scenario Read()
    {
        var checks = new Checks();
        checks.Probability("need ratio", options.NeedRatio ?? 0);
        checks.Between("detour factor", options.Detour, 1, 20);
        checks.Positive("speed", options.KmPerHour, 1000);
        foreach (var field in options.Columns.Keys)
            checks.Known(
                "column",
                field,
                Fields.OfZones.Concat(Fields.OfLinks).Select(known => known.Name).ToHashSet(),
                "field"
            );
        BadInputException.ThrowIfErrors("import", checks.Problems);
        if (linksFile is null && ScenarioWorkbookReader.TryRead(zonesFile) is { } whole)
            return whole with
            {
                Name = options.Name ?? whole.Name,
                Rules = options.Rules ?? whole.Rules,
                Aim = options.Aim ?? whole.Aim,
            };

        _zones = new DataTable(
            GridReader.Read(zonesFile, "zones", [], options, _notes),
            Fields.OfZones,
            options,
            _notes
        );
        ImmutableArray<Zone> zones = [.. new ZoneImport(_zones, options).Read()];
        if (options.NeedRatio is { } ratio && _zones[Fields.Need] is null)
            _assumed.Add($"{Words.Percent(ratio, 1)} of each zone's population is in need.");
        var scenario = new Scenario
        {
            Name = options.Name ?? Path.GetFileNameWithoutExtension(zonesFile.Name),
            Zones = zones,
            Links = [],
            Teams = [],
        };
        if (zones.IsEmpty)
            return scenario;

        if (linksFile is null)
            return _notes.HasErrors ? scenario : WithResponse(scenario with { Links = Estimate(zones) });
        var lookup = new ZoneLookup(zones);
        var grid = GridReader.Read(linksFile, "links", zones, options, _notes);
        _links = new DataTable(SquareTable.AsList(grid, lookup, options), Fields.OfLinks, options, _notes);
        if (_links.Rows.Count == 0)
            _notes.Error(linksFile.Name, "", "it has a header but no links.");
        if (_links[Fields.Failure] is null)
            _assumed.Add("No road is broken, since the links give no chance of failure.");
        return WithResponse(scenario with { Links = new LinkImport(_links, lookup, options).Read() });
    }

    private ImmutableArray<Link> Estimate(ImmutableArray<Zone> zones)
    {
        Vector2[] points = [.. ZoneLayout.Project(zones).OfType<Vector2>()];
        if (points.Length < zones.Length || points.Length < 2)
            return [];
        _assumed.Add(
            $"The roads are estimated: they join neighbours, are {Words.Exact(options.Detour)} times the "
                + $"straight line, are driven at {Words.Exact(options.KmPerHour)} km/h, "
                + $"and each is broken with a chance of {Words.Percent(EstimatedLinkRisk)}."
        );
        return ScenarioFile.NameLinks([
            .. NeighbourNetwork
                .Pairs(points, 2 * points.Length)
                .Select(pair =>
                {
                    var km = Math.Round(options.Detour * Vector2.Distance(points[pair.From], points[pair.To]), 1);
                    return new Link(
                        "",
                        zones[pair.From].Id,
                        zones[pair.To].Id,
                        Math.Max(1, Math.Round(60 * km / options.KmPerHour)),
                        EstimatedLinkRisk,
                        km,
                        IsEstimated: true
                    );
                }),
        ]);
    }

    private Scenario WithResponse(Scenario scenario)
    {
        var rules = options.Rules ?? RuleSet.Operational;
        var aim = options.Aim ?? (rules == RuleSet.Operational ? Aim.Relief : Aim.Rescue);
        var description =
            $"Imported from {Path.GetFileName(zonesFile.Name)}. Teams, stock and forecast error were assumed.";
        return new AssumedResponse(rules, aim, _assumed).AddTo(scenario with { Description = description });
    }
}
