using System.CommandLine;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Commands;

internal static class GenerateCommand
{
    public static Command Create(Terminal terminal)
    {
        var zones = MissionArguments.Whole("--zones", "How many zones.", 100, 2, SyntheticScenario.MostZones);
        var seed = MissionArguments.Seed("The same seed gives the same district.");
        var output = MissionArguments.Out("FILE", "Where to save the scenario.");
        var command = new Command("generate", "Make a synthetic district with trucks and two depots.")
        {
            zones,
            seed,
            output,
        };
        command.SetAction(parsed =>
        {
            var scenario = SyntheticScenario.Generate((int)parsed.GetValue(zones), parsed.GetValue(seed));
            OutputFile.Write(parsed.GetRequiredValue(output), ScenarioWriter.Write(scenario));
            terminal.WriteLine(
                $"Saved {parsed.GetValue(output)}: "
                    + $"{scenario.Name}, {scenario.Links.Length} links and {scenario.Teams.Length} teams."
            );
        });
        return command;
    }
}
