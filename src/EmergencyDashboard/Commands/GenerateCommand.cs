using System.CommandLine;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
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
        var command = new Command("generate", "Make a synthetic district.") { zones, seed, terrain, output };
        command.SetAction(parsed =>
        {
            var count = (int)parsed.GetValue(zones);
            var scenario = (EnumNames.Find<Terrain>(parsed.GetValue(terrain)) ?? Terrain.Plain) switch
            {
                Terrain.Plain => SyntheticScenario.Generate(count, parsed.GetValue(seed)),
                Terrain.Mountain => MountainDistrict.Generate(count, parsed.GetValue(seed)),
            };
            OutputFile.Write(parsed.GetRequiredValue(output), ScenarioWriter.Write(scenario));
            terminal.WriteLine(
                $"Saved {parsed.GetValue(output)}: "
                    + $"{scenario.Name}, {scenario.Links.Length} links and {scenario.Teams.Length} teams."
            );
        });
        return command;
    }
}
