using System.CommandLine;
using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Commands;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var zones = Text("--zones", "FILE", "CSV, TSV, XLSX or GeoJSON.");
        var links = Text("--links", "FILE", "A list of roads, a square table, a router's response or GeoJSON lines.");
        var sheet = Text("--sheet", "NAME", "The zones' sheet.");
        var linksSheet = Text("--links-sheet", "NAME", "The links' sheet.");
        var columns = new Option<string[]>("--column")
        {
            Description = "Read a field from this header or HXL tag. May be repeated.",
            HelpName = "FIELD=HEADER",
        };
        var name = Text("--name", "TEXT", "The scenario's name.");
        var encoding = Text("--encoding", "NAME", "For files that are not Unicode, such as windows-1252.");
        var ratio = Text("--need-ratio", "SHARE", "The share of the population in need: 0.15 or 15%.");
        var detour = Text("--detour", "FACTOR", "Road length over the straight line, for estimated roads.");
        var speed = Text("--speed", "KM/H", "For estimated travel times.");
        var mark = Text("--decimal-mark", "MARK", "Settles numbers such as 1,234.").AcceptOnlyFromAmong(".", ",");
        var zero = new Option<bool>("--missing-need-as-zero")
        {
            Description = "A row without need becomes a junction.",
        };
        var rules = MissionArguments.Rules("The rules of the scenario; operational if not given.");
        var aim = MissionArguments.Choice<Aim>(
            "--aim",
            "Whether the people counted need relief (the default) or rescue."
        );
        var output = MissionArguments.Out("FILE", "Where to save the scenario.");
        var geography = new GeographyArguments();
        var command = new Command("import", "Turn places, roads and shaking into a scenario.")
        {
            zones,
            links,
            columns,
            ratio,
            sheet,
            linksSheet,
            name,
            detour,
            speed,
            encoding,
            mark,
            zero,
            rules,
            aim,
            output,
        };
        foreach (var option in geography.Options)
            command.Add(option);
        command.SetAction(parsed =>
        {
            var usual = new ImportOptions();
            var options = new ImportOptions
            {
                Name = parsed.GetValue(name),
                Columns = usual.Columns.SetItems((parsed.GetValue(columns) ?? []).Select(Assignment)),
                Rules = EnumNames.Find<RuleSet>(parsed.GetValue(rules)),
                Aim = EnumNames.Find<Aim>(parsed.GetValue(aim)),
                NeedRatio = Number(ratio),
                MissingNeedIsZero = parsed.GetValue(zero),
                Encoding = parsed.GetValue(encoding),
                DecimalMark = parsed.GetValue(mark)?[0],
                Detour = Number(detour) ?? usual.Detour,
                KmPerHour = Number(speed) ?? usual.KmPerHour,
            };
            var zonesFile = parsed.GetValue(zones) is { } zonesPath ? Open(zonesPath, parsed.GetValue(sheet)) : null;
            var linksFile = parsed.GetValue(links) is { } linksPath
                ? Open(linksPath, parsed.GetValue(linksSheet))
                : null;
            var importer = new Importer(zonesFile, linksFile, geography.AddTo(options, parsed))
            {
                Roads = geography.Roads(parsed),
                ShakingFile = geography.Shaking(parsed),
            };
            OutputFile.CheckWritable(parsed.GetRequiredValue(output));
            if (Run(terminal, importer) is not { } result)
                return CommandLine.Interrupted;
            foreach (var (file, problem) in result.Notes.All)
                terminal.Report(file, [problem]);
            if (
                result.LacksLinks
                && result.Links is null
                && importer.Roads is null
                && (result.Scenario is not null || result.Zones?[Fields.Lat] is null)
            )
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

            double? Number(Option<string> option) =>
                parsed.GetValue(option) is not { } text ? null
                : double.TryParse(
                    text.TrimEnd('%').Replace(',', '.'),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var value
                )
                    ? (text.EndsWith('%') ? value / 100 : value)
                : throw new BadInputException(option.Name, $"\"{text}\" is not a number.");
        });
        return command;
    }

    /// <summary>Null if it was interrupted. Only a file of roads takes long enough to show progress.</summary>
    private static ImportResult? Run(Terminal terminal, Importer importer)
    {
        if (importer.Roads is null)
            return importer.Run();
        try
        {
            return terminal.WithProgress("Reading the roads", (report, cancellation) =>
                importer.Run(new ImportProgress(report, cancellation))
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
        foreach (var assumption in result.Assumed)
            terminal.WriteLine($"Assumed: {assumption}");
        foreach (var shortfall in ReachLimit.Shortfalls(scenario))
            terminal.WriteLine($"Limit: {shortfall}");
    }

    private static void DescribeColumns(Terminal terminal, DataTable? table, IEnumerable<Field> fields)
    {
        if (table is null)
            return;
        var read = fields
            .Where(field => table[field] is not null)
            .Select(field => $"{field.Name}=\"{table[field]?.Label}\"");
        terminal.WriteLine($"Read from {table.File}: {string.Join(", ", read)}.");
    }

    private static Option<string> Text(string name, string kind, string description) =>
        new(name) { Description = description, HelpName = kind };

    private static SourceFile Open(string path, string? sheet) => new(path, InputText.ReadBytes(path), sheet);

    private static KeyValuePair<string, string> Assignment(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var field, var header]
            ? KeyValuePair.Create(field, header)
            : throw new BadInputException(
                $"--column {text}",
                "write it as FIELD=HEADER, such as nominalNeed=Affected."
            );
}
