using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Recognition;

namespace EmergencyDashboard.Import;

/// <summary>Files to a scenario, for the page and the command alike. docs/import.md gives the rules.</summary>
internal sealed class Importer(ImportFiles files, ImportOptions options)
{
    public const string NoLinks =
        "there are no roads, and no coordinates to estimate them from. Add a table of links, or columns of "
        + "coordinates.";

    private readonly ImportNotes _notes = new();

    public Importer(SourceFile? zonesFile, SourceFile? linksFile, ImportOptions options)
        : this(new ImportFiles(zonesFile, linksFile), options) { }

    /// <summary>A scenario of the library, which the files are added to.</summary>
    public Scenario? Saved { get; init; }

    public ImportResult Run() => Run(ImportProgress.None);

    public ImportResult Run(ImportProgress progress)
    {
        var run = new ImportRun(files, options, _notes, progress);
        try
        {
            ImportChecks.Check(options, files);
            var (whole, others) = SplitOffWhole();
            if (whole is null)
                return Checked(run, new NewScenarioImport(run).Read());

            run = new ImportRun(others, ScenarioAdditions.OptionsFor(whole, options), _notes, progress);
            var (scenario, changes) = new ScenarioAdditions(run).AddTo(whole);
            var isRead = !_notes.HasErrors;
            return Checked(run, scenario) with
            {
                Draft = isRead && _notes.HasErrors ? scenario : null,
                Changes = changes,
            };
        }
        catch (RefusalException bad)
        {
            foreach (var problem in bad.Problems.Where(problem => !problem.IsWarning))
                _notes.Add(bad.Input, bad.Input == files.Scenario?.Name ? problem : problem with { Line = null });
            return SoFar(run) with { Assumed = [] };
        }
    }

    /// <summary>
    /// Before there are roads to place it by, a zone without coordinates would be drawn where it is not.
    /// </summary>
    private static Scenario? Drawable(Scenario? scenario)
    {
        if (scenario is not { Zones.IsEmpty: false })
            return null;
        var located = scenario.Zones.RemoveAll(zone => zone.Location is null);
        return scenario.Links.IsEmpty && scenario.Teams.IsEmpty && !located.IsEmpty
            ? scenario with
            {
                Zones = located,
            }
            : scenario;
    }

    /// <summary>The scenario that the other files are added to, if there is one, and those files.</summary>
    private (Scenario? Whole, ImportFiles Others) SplitOffWhole()
    {
        if (Saved is not null)
            return (Saved, files with { SavedName = Saved.PlaceCount > 0 ? Saved.Name : null });
        if (files.Scenario is { } exported)
            return (WholeScenario.Read(exported, _notes), files);
        return files.Zones is { } zones && WholeScenario.TryRead(zones, _notes) is { } whole
            ? (whole, files with { Scenario = zones, Zones = files.Joined, Joined = null })
            : (null, files);
    }

    private ImportResult SoFar(ImportRun run) =>
        new(null, false, run.Tables.Zones, run.Tables.Links, _notes, run.Assumed)
        {
            ExampleQuake = run.Begun?.Quake ?? run.Begun?.ExampleQuake(),
            Preview = Drawable(run.Begun),
            Roads = run.Roads?.Findings ?? run.LinkFindings,
        };

    private ImportResult Checked(ImportRun run, Scenario scenario)
    {
        var main = run.Files.MainName;
        if (!_notes.HasErrors)
            ValidatorNotes.Add(scenario, main, files.Links?.Name ?? main, _notes);
        return SoFar(run) with
        {
            Scenario = _notes.HasErrors ? null : scenario,
            LacksLinks = scenario is { Links.IsEmpty: true, Zones.Length: > 1 },
            Preview = Drawable(scenario),
            CutOff = run.CutOff,
        };
    }
}
