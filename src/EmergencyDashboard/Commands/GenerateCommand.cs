using System.CommandLine;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Synthetic;

namespace EmergencyDashboard.Commands;

internal static class GenerateCommand
{
    private enum Terrain
    {
        Plain,
        Mountain,
    }

    public static Command Create(Terminal terminal)
    {
        var zones = MissionArguments.Whole("--zones", "How many zones.", 100, 2, SyntheticScenario.MostZones);
        var seed = MissionArguments.Seed("The same seed gives the same district.");
        var terrain = MissionArguments.Choice<Terrain>(
            "--terrain",
            "Open plain (the default), or mountain valleys with an earthquake."
        );
        var output = MissionArguments.Out("FILE", "Where to save the scenario.");
        var relief = new ReliefArguments();
        var command = new Command("generate", "Make a synthetic district.") { zones, seed, terrain, output };
        foreach (var option in relief.Options)
            command.Add(option);
        command.SetAction(parsed =>
        {
            List<string> assumed = [];
            var scenario = Generate(
                EnumNames.Find<Terrain>(parsed.GetValue(terrain)) ?? Terrain.Plain,
                (int)parsed.GetValue(zones),
                parsed.GetValue(seed),
                relief.Terms(parsed),
                relief.Buildings(parsed),
                assumed
            );
            OutputFile.Write(parsed.GetRequiredValue(output), ScenarioWriter.Write(scenario));
            terminal.WriteLine(
                $"Saved {parsed.GetValue(output)}: "
                    + $"{scenario.Name}, {Words.Count(scenario.Links.Length, "link", "links")} and "
                    + $"{Words.Count(scenario.Teams.Length, "team", "teams")}."
            );
            foreach (var assumption in assumed)
                terminal.WriteLine($"Assumed: {assumption}");
        });
        return command;
    }

    private static Scenario Generate(
        Terrain terrain,
        int places,
        long seed,
        ReliefTerms terms,
        BuildingClass? buildings,
        List<string> assumed
    ) =>
        terrain switch
        {
            Terrain.Plain when buildings is not null => throw new BadInputException(
                "--buildings",
                "a plain has no earthquake to shake them. Use --terrain mountain."
            ),
            Terrain.Plain => terms.Basket is null
                ? terms.WithPeriod(SyntheticScenario.Generate(places, seed))
                : ReliefDistrict.OnPlain(places, seed, terms, assumed),
            Terrain.Mountain => terms.Basket is null
                ? terms.WithPeriod(MountainDistrict.Generate(places, seed, buildings?.Effects))
                : ReliefDistrict.InMountains(places, seed, terms, buildings ?? BuildingClass.RubbleStone, assumed),
        };
}
