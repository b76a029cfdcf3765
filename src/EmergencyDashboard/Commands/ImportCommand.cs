using System.CommandLine;
using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadLayers;
using EmergencyDashboard.Import.Sources;
using EmergencyDashboard.Import.Tables;
using static EmergencyDashboard.Commands.TableArguments;

namespace EmergencyDashboard.Commands;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var zones = Text("--zones", "FILE", $"{GridReader.Formats}.");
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
                Effects = relief.Buildings(parsed)?.Effects ?? ShakingEffect.Assumed,
            };
            var zonesFile = Open(parsed.GetValue(zones), parsed.GetValue(sheet));
            var linksFile = Open(parsed.GetValue(links), parsed.GetValue(linksSheet));
            var importer = new Importer(zonesFile, linksFile, geography.AddTo(options, parsed))
            {
                JoinedFile = Open(parsed.GetValue(joined), parsed.GetValue(joinedSheet)),
                Roads = geography.Roads(parsed),
                RoadStatusFile = geography.RoadStatus(parsed),
                Population = geography.Population(parsed),
                ShakingFile = geography.Shaking(parsed),
            };
            OutputFile.CheckWritable(parsed.GetRequiredValue(output));
            if (Run(terminal, importer) is not { } result)
                return CommandLine.Interrupted;
            foreach (var (file, problem) in result.Notes.All)
                terminal.Report(file, [problem]);
            var lacksCoordinates =
                result.Scenario is not null || (result.Zones?[Fields.Lat] ?? result.Zones?[Fields.Location]) is null;
            if (result.LacksLinks && linksFile is null && importer.Roads is null && lacksCoordinates)
                throw new BadInputException(
                    zonesFile?.Name ?? "import",
                    Importer.NoLinks,
                    new ImportRemedy(ImportSetting.Links)
                );
            if (result.Scenario is not { } scenario)
                return CommandLine.BadInput;

            OutputFile.Write(parsed.GetRequiredValue(output), ScenarioWriter.Write(scenario));
            Describe(terminal, parsed.GetRequiredValue(output), scenario, result);
            return 0;
        });
        return command;
    }

    /// <summary>Null if it was interrupted. Only roads and rasters take long enough to show progress.</summary>
    private static ImportResult? Run(Terminal terminal, Importer importer)
    {
        if (importer.Roads is null && importer.Population is null)
            return importer.Run();
        try
        {
            return terminal.WithProgress(
                importer.Roads is null ? "Reading the raster" : "Reading the roads",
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

    private static void DescribeRoads(Terminal terminal, RoadFilesImport roads)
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

    private static SourceFile? Open(string? path, string? sheet) =>
        path is null
            ? null
            : new(path, InputText.ReadBytes(path), sheet)
            {
                Log = File.Exists(path + SqliteFile.LogSuffix)
                    ? InputText.ReadBytes(path + SqliteFile.LogSuffix)
                    : null,
            };
}
