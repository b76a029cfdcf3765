using System.CommandLine;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Commands;

internal static class ValidateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("validate", "List every problem in a scenario.") { MissionArguments.Scenario() };
        command.SetAction(parsed =>
        {
            var (source, scenario, warnings) = MissionArguments.LoadScenario(parsed, terminal);
            string[] counts =
            [
                Count(scenario.Zones.Length, "zone", "zones"),
                Count(scenario.Links.Length, "link", "links"),
                Count(scenario.Teams.Length, "team", "teams"),
                Count(warnings.Count, "warning", "warnings"),
            ];
            terminal.WriteLine($"{source} is valid: {string.Join(", ", counts)}.");
        });
        return command;
    }
}
