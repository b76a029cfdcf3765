using System.CommandLine;
using EmergencyDashboard.Core.Errors;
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
            Description = "One of the paper's three learners, or the rate rule tuned by evolution strategies.",
            Required = true,
        }.AcceptOnlyFromAmong(Methods.Names);
        var preset = new Option<string>("--preset")
        {
            Description =
                "Our variant, the paper's algorithm as published, or our variant on many invented districts too.",
            DefaultValueFactory = _ => TrainingSettings.Tuned.Preset,
        }.AcceptOnlyFromAmong([.. TrainingSettings.Presets.Select(settings => settings.Preset)]);
        var episodes = MissionArguments.Whole(
            "--episodes",
            $"How many missions to learn from; {TrainingSettings.DefaultEpisodes} unless the preset has its "
                + "own number. For each, a tuned rule plays eight.",
            TrainingSettings.DefaultEpisodes,
            1,
            TrainingSettings.MostEpisodes
        );
        episodes.DefaultValueFactory = null;
        var from = new Option<string>("--from")
        {
            Description =
                "Go on training this policy: a file from `train`, or `shipped` for the built-in one. "
                + "A tuned rule's file gives a network its head start.",
            HelpName = "POLICY",
        };
        var seed = MissionArguments.Seed("The same seed gives the same policy.");
        var output = MissionArguments.Out("FILE", "Where to save the policy.");
        var command = new Command("train", "Train a policy.")
        {
            MissionArguments.Scenario(),
            method,
            episodes,
            seed,
            preset,
            from,
            MissionArguments.NoAssessment(),
            MissionArguments.Rules(),
            output,
        };
        command.SetAction(parsed =>
        {
            var prepared = MissionArguments.LoadPrepared(parsed, terminal);
            var path = parsed.GetRequiredValue(output);
            OutputFile.CheckWritable(path);
            var settings = TrainingSettings.Named(parsed.GetRequiredValue(preset)).Suiting(prepared.Scenario);
            if (parsed.GetValue(episodes) is > 0 and var count)
                settings = settings with { Episodes = (int)count };
            var request = new TrainingRequest(
                prepared.Scenario,
                prepared.WithAssessment,
                Methods.Parse(parsed.GetRequiredValue(method)),
                settings,
                parsed.GetValue(seed)
            );
            var start = parsed.GetValue(from) is { } policy ? GoingOn(policy, request) : null;
            return Train(terminal, start?.Request ?? request, start, path);
        });
        return command;
    }

    private static Checkpoint GoingOn(string policy, TrainingRequest request)
    {
        if (policy == "shipped")
            return Checkpoint.GoingOnFromShipped(request);
        var trained = PolicyFile.Parse(policy, InputText.Read(policy)).Trained
            ?? throw new BadInputException(policy, "a policy of format 1 still runs, but cannot be trained further.");
        return Checkpoint.GoingOnFrom(trained, request);
    }

    private static int Train(Terminal terminal, TrainingRequest request, Checkpoint? start, string path)
    {
        var trainer = new Trainer(request, Environment.ProcessorCount);
        var checkpointPath = $"{path}.checkpoint";
        if (File.Exists(checkpointPath))
        {
            start = CheckpointFile.Parse(checkpointPath, InputText.Read(checkpointPath));
            if (!start.BelongsTo(request))
                throw new BadInputException(
                    checkpointPath,
                    "this checkpoint is of a training with another scenario or other settings. Run that "
                        + "command again to finish it, or delete the checkpoint."
                );
            var reached = start.HeadStartShare is { } share
                ? $"{Percent(share)} of the head start"
                : $"episode {Number(start.Latest.Episode)}";
            terminal.WriteLine($"Going on from {reached}, in {checkpointPath}.");
        }

        var (trained, wasStopped) = terminal.WithProgress($"Training {request.Method.Title()}", (report, stop) =>
            (TrainWithProgress(trainer, request, start, checkpointPath, report, stop), stop.IsCancellationRequested)
        );
        OutputFile.Write(path, PolicyFile.Write(trained));
        File.Delete(checkpointPath);

        var worlds = trainer.Worlds;
        terminal.WriteLine(
            $"Saved {path}: {request.Method.Title()} after {Count(trained.Episode, "episode", "episodes")}, "
                + $"{worlds.Own.Label}."
        );
        if (trained.Episode == 0)
            terminal.WriteLine("No later checkpoint did better than the policy that it began with.");
        var byRate = worlds.Validate(new RatePolicy()).Rescued;
        var byMyopic = worlds.Validate(new MyopicPolicy()).Rescued;
        terminal.WriteLine(
            $"On {worlds.ValidationWorlds} validation worlds it {request.Scenario.Terms.Verb} "
                + $"{Number(trained.Validation)} on average, rate {Number(byRate)} and myopic {Number(byMyopic)}. "
                + "Use `evaluate` for unseen worlds."
        );
        return wasStopped ? CommandLine.Interrupted : 0;
    }

    private static TrainedPolicy TrainWithProgress(
        Trainer trainer,
        TrainingRequest request,
        Checkpoint? start,
        string checkpointPath,
        Action<double> report,
        CancellationToken stop
    )
    {
        // A head start takes about as long as the episodes.
        var forHeadStart = request.Method != Method.TunedRule && request.MethodSettings.HeadStartRounds > 0 ? 0.5 : 0;
        return trainer.Run(Report, start, Save, stop);

        void Report(TrainingPoint point) =>
            report(double.Lerp(forHeadStart, 1, (double)point.Episode / request.Settings.Episodes));

        void Save(Checkpoint checkpoint)
        {
            OutputFile.Write(checkpointPath, CheckpointFile.Write(checkpoint));
            if (checkpoint.HeadStartShare is { } share)
                report(forHeadStart * share);
        }
    }
}
