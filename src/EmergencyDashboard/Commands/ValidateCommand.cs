using System.CommandLine;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Exercises;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Commands;

internal static class ValidateCommand
{
    public static Command Create(Terminal terminal)
    {
        var argument = MissionArguments.Scenario();
        var command = new Command("validate", "List the problems in a scenario or an exercise file.")
        {
            argument,
            MissionArguments.Rules(),
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(argument);
            var text = !ScenarioCatalog.Names.Contains(path) && File.Exists(path) ? InputText.Read(path) : null;
            if (text is not null && ExerciseFile.ClaimsToBeOne(text))
            {
                terminal.WriteLine(
                    $"{path} is a valid exercise: "
                        + $"{Count(ExerciseFile.Parse(path, text).WithPolicyChecked(path).Script.Cues.Length, "cue", "cues")}."
                );
                return;
            }

            var read = text is null ? ScenarioCatalog.Load(path) : ScenarioFile.Parse(path, text);
            var (source, scenario, warnings) = MissionArguments.Adopt(read, parsed, terminal);
            string[] counts =
            [
                Count(scenario.PlaceCount, "zone", "zones"),
                Count(scenario.Links.Length, "link", "links"),
                Count(scenario.Teams.Length, "team", "teams"),
                Count(warnings.Count, "warning", "warnings"),
            ];
            terminal.WriteLine($"{source} is valid: {string.Join(", ", counts)}.");
            foreach (var shortfall in ReachLimit.Shortfalls(scenario))
                terminal.WriteLine(shortfall);
        });
        return command;
    }
}
