using System.CommandLine;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Files;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Commands;

internal static class TrainCommand
{
    public static Command Create(Terminal terminal)
    {
        var method = new Option<string>("--method")
        {
            Description = "The learner.",
            Required = true,
        }.AcceptOnlyFromAmong(Methods.Names);
        var preset = new Option<string>("--preset")
        {
            Description = "The tuned settings, or the paper's.",
            DefaultValueFactory = _ => TrainingSettings.Tuned.Preset,
        }.AcceptOnlyFromAmong([.. TrainingSettings.Presets.Select(settings => settings.Preset)]);
        var episodes = MissionArguments.Whole(
            "--episodes",
            "How many missions to learn from.",
            TrainingSettings.DefaultEpisodes,
            1,
            TrainingSettings.MostEpisodes
        );
        var seed = MissionArguments.Seed("The same seed gives the same policy.");
        var output = MissionArguments.Out("FILE", "Where to save the policy.");
        var command = new Command("train", "Train a policy.")
        {
            MissionArguments.Scenario(),
            method,
            episodes,
            seed,
            preset,
            MissionArguments.NoAssessment(),
            MissionArguments.Rules(),
            output,
        };
        command.SetAction(parsed =>
        {
            var prepared = MissionArguments.LoadPrepared(parsed, terminal);
            var path = parsed.GetRequiredValue(output);
            OutputFile.CheckWritable(path);
            var settings = TrainingSettings.Named(parsed.GetRequiredValue(preset)) with
            {
                Episodes = (int)parsed.GetValue(episodes),
            };
            var request = new TrainingRequest(
                prepared.Scenario,
                prepared.WithAssessment,
                Methods.Parse(parsed.GetRequiredValue(method)),
                settings,
                parsed.GetValue(seed)
            );
            var trained = terminal.WithProgress($"Training {request.Method.Title()}", (report, stop) =>
                Trainer.Train(request, point => report((double)point.Episode / settings.Episodes), stop)
            );
            OutputFile.Write(path, PolicyFile.Write(trained));

            var myopic = TrainingWorlds.Validate(prepared, new MyopicPolicy(), settings.ValidationWorlds);
            terminal.WriteLine(
                $"Saved {path}: {request.Method.Title()} after "
                    + $"{Count(trained.Episode, "episode", "episodes")}, {prepared.Label}."
            );
            terminal.WriteLine(
                $"On {settings.ValidationWorlds} validation worlds it {prepared.Scenario.Terms.Verb} "
                    + $"{Number(trained.Validation)} on average, and myopic {Number(myopic)}. "
                    + "Use `evaluate` for unseen worlds."
            );
        });
        return command;
    }
}
