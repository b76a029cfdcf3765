using System.CommandLine;
using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Recognition;
using EmergencyDashboard.Import.RoadLayers;
using EmergencyDashboard.Import.Sources;
using EmergencyDashboard.Import.Tables;
using static EmergencyDashboard.Commands.TableArguments;

namespace EmergencyDashboard.Commands;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var unnamed = new Argument<string[]>("FILE")
        {
            Description =
                "Files of any kind, which are recognised by what they hold. A flag says what a file is instead.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        unnamed.Validators.Add(given =>
        {
            // Or a misspelt flag would pass for a file.
            foreach (var flag in given.Tokens.Where(token => token.Value.StartsWith('-')))
                given.AddError($"Unrecognized command or argument '{flag.Value}'.");
        });
        var zones = Text("--zones", "FILE", $"{GridReader.Formats}; or a whole scenario to add to.");
        var joined = Text("--join", "FILE", "A second table or layer for the same zones.");
        var links = Text("--links", "FILE", "A list of roads, a square table, a router's response or lines.");
        var sheet = Text("--sheet", "NAME", "The zones' sheet or layer.");
        var joinedSheet = Text("--join-sheet", "NAME", "The joined file's sheet or layer.");
        var linksSheet = Text("--links-sheet", "NAME", "The links' sheet or layer.");
        var name = Text("--name", "TEXT", "The scenario's name.");
        var tables = new TableArguments();
        var rules = MissionArguments.Rules("The rules of the scenario; operational if not given.");
        var aim = MissionArguments.Choice<Aim>(
            "--aim",
            "Whether the people counted need relief (the default) or rescue."
        );
        var output = MissionArguments.Out("FILE", "Where to save the scenario.");
        var geography = new GeographyArguments();
        var relief = new ReliefArguments();
        var command = new Command("import", "Turn places, roads and shaking into a scenario.")
        {
            unnamed,
            zones,
            joined,
            links,
            sheet,
            joinedSheet,
            linksSheet,
            name,
            rules,
            aim,
            output,
        };
        foreach (var option in relief.Options.Concat(tables.Options).Concat(geography.Options))
            command.Add(option);
        command.SetAction(parsed =>
        {
            var options = tables.Read(parsed) with
            {
                Name = parsed.GetValue(name),
                Rules = EnumNames.Find<RuleSet>(parsed.GetValue(rules)),
                Aim = EnumNames.Find<Aim>(parsed.GetValue(aim)),
                Relief = relief.Terms(parsed),
                Buildings = relief.Buildings(parsed),
                GivenEffects = relief.Buildings(parsed)?.Effects,
            };
            var files = new ImportFiles(Open(parsed.GetValue(zones)), Open(parsed.GetValue(links)))
            {
                Joined = Open(parsed.GetValue(joined)),
                Roads = geography.Roads(parsed),
                Damage = geography.RoadStatus(parsed),
                Population = geography.Population(parsed),
                Shaking = geography.Shaking(parsed),
            };
            files = WithRecognised(terminal, files, parsed.GetValue(unnamed) ?? []);
            files = files with
            {
                Zones = OnSheet(files.Zones, parsed.GetValue(sheet)),
                Links = OnSheet(files.Links, parsed.GetValue(linksSheet)),
                Joined = OnSheet(files.Joined, parsed.GetValue(joinedSheet)),
            };
            var importer = new Importer(files, geography.AddTo(options, parsed));
            OutputFile.CheckWritable(parsed.GetRequiredValue(output));
            if (Run(terminal, importer, files) is not { } result)
                return CommandLine.Interrupted;
            foreach (var (file, problem) in result.Notes.All)
                terminal.Report(file, [problem]);
            var lacksCoordinates =
                result.Scenario is not null || (result.Zones?[Fields.Lat] ?? result.Zones?[Fields.Location]) is null;
            if (result.LacksLinks && files is { Links: null, Roads: null } && lacksCoordinates)
                throw new BadInputException(files.MainName, Importer.NoLinks, new ImportRemedy(ImportSetting.Links));
            if (result.Scenario is not { } scenario)
                return CommandLine.BadInput;

            OutputFile.Write(parsed.GetRequiredValue(output), ScenarioWriter.Write(scenario));
            Describe(terminal, parsed.GetRequiredValue(output), scenario, result);
            return 0;
        });
        return command;
    }

    /// <summary>Adds the files that came with no flag, and says what each was taken for.</summary>
    private static ImportFiles WithRecognised(Terminal terminal, ImportFiles flagged, string[] paths)
    {
        var roles = new FileRoles(
            paths.Select(path => GivenFile.Of(new LargeFile(path, path))),
            hasDrawnRoads: flagged.Roads is not null
        );
        foreach (var (index, path) in paths.Index())
        {
            if (roles.WhyUnused(index) is { } cause)
                throw new BadInputException(path, cause);
            terminal.WriteLine(ImportNotes.Printable($"Read {path} as {FileRoles.Noun(roles.RoleOf(index))}."));
        }

        var found = ImportFiles.Of(roles);
        return new ImportFiles(One(flagged.Zones, found.Zones, "--zones"), One(flagged.Links, found.Links, "--links"))
        {
            Scenario = found.Scenario,
            Joined = One(flagged.Joined, found.Joined, "--join"),
            Roads = One(flagged.Roads, found.Roads, "--roads"),
            Damage = One(flagged.Damage, found.Damage, "--road-status"),
            Population = One(flagged.Population, found.Population, "--population"),
            Shaking = One(flagged.Shaking, found.Shaking, "--shaking"),
        };

        static T? One<T>(T? byFlag, T? recognised, string flag)
            where T : class =>
            byFlag is not null && recognised is not null
                ? throw new BadInputException(flag, "another of the files is of this kind too. Give that one a flag.")
                : byFlag ?? recognised;
    }

    /// <summary>Null if it was interrupted. Only roads and rasters take long enough to show progress.</summary>
    private static ImportResult? Run(Terminal terminal, Importer importer, ImportFiles files)
    {
        if (files is { Roads: null, Population: null })
            return importer.Run();
        try
        {
            return terminal.WithProgress(
                files.Roads is null ? "Reading the raster" : "Reading the roads",
                (report, cancellation) => importer.Run(new ImportProgress(report, cancellation))
            );
        }
        catch (OperationCanceledException)
        {
            terminal.WriteLine("Stopped. Nothing was saved.");
            return null;
        }
    }

    private static void Describe(Terminal terminal, string path, Scenario scenario, ImportResult result)
    {
        terminal.WriteLine(
            $"Saved {path}: {Words.Count(scenario.PlaceCount, "zone", "zones")}, "
                + $"{Words.Count(scenario.Links.Length, "link", "links")}, "
                + $"{Words.People(scenario.Zones.Sum(zone => zone.NominalNeed))} in need."
        );
        DescribeColumns(terminal, result.Zones, Fields.OfZones);
        DescribeColumns(terminal, result.Links, Fields.OfLinks);
        if (result.Roads is { } roads)
            DescribeRoads(terminal, roads);
        foreach (var change in result.Changes?.Changed ?? [])
            terminal.WriteLine($"Changed: {change}");
        if (result.Changes is { } changes)
            terminal.WriteLine($"Kept: {changes.Kept}");
        foreach (var assumption in result.Assumed)
            terminal.WriteLine($"Assumed: {assumption}");
        foreach (var shortfall in ReachLimit.Shortfalls(scenario))
            terminal.WriteLine($"Limit: {shortfall}");
    }

    private static void DescribeColumns(Terminal terminal, DataTable? table, IEnumerable<Field> fields)
    {
        if (table is null || table.Grid.IsFromSquare)
            return;
        var read = fields
            .Where(field => table[field] is not null)
            .Select(field => $"{field.Name}=\"{table[field]?.Label}\"");
        terminal.WriteLine($"Read from {table.File}: {string.Join(", ", read)}.");
        if (table.Unread.Any())
            terminal.WriteLine($"Not read from {table.File}: {HeadedTable.Named(table.Unread)}.");
    }

    private static void DescribeRoads(Terminal terminal, RoadFindings roads)
    {
        const int MostStatuses = 30;
        foreach (var columns in new[] { roads.RoadColumns, roads.StatusColumns }.OfType<ColumnsRead>())
        {
            if (columns.Read.Length > 0)
                terminal.WriteLine(
                    $"Read from {columns.File}: "
                        + $"{string.Join(", ", columns.Read.Select(read => $"{EnumNames.Of(read.Field)}=\"{read.Column}\""))}."
                );
            if (columns.Unread.Length > 0)
                terminal.WriteLine($"Not read from {columns.File}: {LayerChoice.Listed(columns.Unread)}.");
        }

        foreach (var file in roads.Damage.Statuses.GroupBy(use => use.File))
        {
            terminal.WriteLine($"Statuses in {file.Key}, which --status \"TEXT=closed\" or =open changes:");
            foreach (var use in file.Take(MostStatuses))
                terminal.WriteLine(
                    ImportNotes.Printable($"  \"{use.Status.Label}\" ({Words.Number(use.Count)}): {use.Meaning}")
                );
            if (file.Count() > MostStatuses)
                terminal.WriteLine($"  and {Words.Number(file.Count() - MostStatuses)} more");
        }

        if (roads.Damage.Summary is { } summary)
            terminal.WriteLine(summary);
    }

    private static SourceFile? Open(string? path) => path is null ? null : SourceFile.Read(path, sheet: null);

    private static SourceFile? OnSheet(SourceFile? file, string? sheet) =>
        file is null ? null : file with { Sheet = sheet };
}
