using System.CommandLine;
using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.Commands;

internal static class StudyCommand
{
    // Stands for an option that was not given, since each kind has defaults of its own.
    private const long Unset = 0;

    public static Command Create(Terminal terminal)
    {
        var kind = new Argument<string>("KIND") { Description = "The question." }.AcceptOnlyFromAmong([
            .. StudyKinds.All.Select(known => known.Name),
        ]);
        var runs = Size("--runs", "How many worlds.", 2, Study.MostRuns);
        var trainings = Size(
            "--trainings",
            "For stability and paper: how many trainings of each learner.",
            2,
            Study.MostTrainings
        );
        var episodes = Size(
            "--episodes",
            "For stability and paper: the episodes of each training.",
            1,
            TrainingSettings.MostEpisodes
        );
        var total = Size("--total-teams", "For teams: the number to split.", 1, 100);
        var cores = Size("--cores", "How many cores to use. The results are the same for any number.", 1, 1024);
        var policy = new Option<string>("--policy")
        {
            Description = "For assessment, robustness, teams, sensitivity, roads and investments: a built-in policy.",
        };
        var assumption = new Option<string>("--assumption")
        {
            Description = "For sensitivity: the one to sweep.",
        }.AcceptOnlyFromAmong([.. Assumptions.All.Select(known => known.Name)]);
        var costs = new Option<string[]>("--cost")
        {
            Description =
                $"For investments: the cost of {Words.List(Investments.All.Select(option => option.Name), "or")}. May be repeated.",
            HelpName = "NAME=AMOUNT",
        };
        var seed = MissionArguments.Seed("The first world.");
        var output = MissionArguments.Out("DIR", "The folder for the CSV, the workbook and the report.");
        var command = new Command("study", "Answer a question over many missions.")
        {
            kind,
            MissionArguments.Scenario(),
            runs,
            seed,
            policy,
            trainings,
            episodes,
            total,
            assumption,
            costs,
            MissionArguments.Rules(),
            cores,
            output,
        };
        command.SetAction(parsed =>
        {
            var usual = StudyKinds.Named(parsed.GetRequiredValue(kind)).Defaults;
            var settings = new StudySettings(
                usual.Kind,
                Given(runs) ?? usual.Runs,
                parsed.GetValue(seed),
                parsed.GetValue(policy) ?? usual.Policy,
                Given(trainings) ?? usual.Trainings,
                Given(episodes) ?? usual.Episodes,
                Given(total),
                parsed.GetValue(assumption) ?? usual.Assumption
            )
            {
                Costs = Costs(parsed.GetValue(costs) ?? []),
            };
            Run(
                terminal,
                StudyPlanner.Plan(settings, MissionArguments.LoadScenario(parsed, terminal).Scenario),
                Given(cores) ?? Environment.ProcessorCount,
                parsed.GetRequiredValue(output)
            );

            int? Given(Option<long> option) => parsed.GetValue(option) is not Unset and var value ? (int)value : null;
        });
        return command;
    }

    private static ImmutableSortedDictionary<string, double>? Costs(string[] texts) =>
        texts.Length == 0
            ? null
            : ImmutableSortedDictionary<string, double>.Empty.SetItems(
                texts.Select(text =>
                    text.Split('=') is [var name, var amount]
                    && double.TryParse(amount, NumberStyles.Float, CultureInfo.InvariantCulture, out var cost)
                        ? KeyValuePair.Create(name, cost)
                        : throw new BadInputException($"--cost {text}", "write it as NAME=AMOUNT, such as truck=60000.")
                )
            );

    private static Option<long> Size(string name, string description, long lowest, long highest)
    {
        var option = MissionArguments.Whole(name, description, Unset, lowest, highest);
        option.DefaultValueFactory = null;
        return option;
    }

    private static void Run(Terminal terminal, Study study, int cores, string folder)
    {
        OutputFile.CheckWritable(Path.Combine(folder, StudyFiles.All[0].Name));
        var costs = StudyRunner.ExpectedSeconds(study, CancellationToken.None);
        var done = new Dictionary<int, MissionRow[]>();
        var total = costs.Sum();
        var spent = 0.0;
        var results = terminal.WithProgress(
            $"Study {study.Settings.Kind}, about {Words.Wait(total / Math.Min(cores, Environment.ProcessorCount))}",
            (report, stop) =>
            {
                StudyRunner.Run(
                    study,
                    Enumerable.Range(0, study.Units.Length),
                    cores,
                    (unit, rows) =>
                    {
                        done[unit] = rows;
                        report(done.Count == costs.Length ? 1 : (spent += costs[unit]) / total);
                    },
                    stop
                );
                return new StudyResults(study, done);
            }
        );

        var findings = StudyReport.Of(results)
            ?? throw new BadInputException("study", "it was stopped before it had any result.");
        foreach (var (name, _, write) in StudyFiles.All)
            OutputFile.Write(Path.Combine(folder, name), write(results, findings));
        terminal.WriteLine($"{findings.Title} ({findings.Source})");
        foreach (var section in findings.Sections)
            terminal.WriteLine($"{section.Heading}: {section.Finding}");
        terminal.WriteLine($"Saved {Words.List(StudyFiles.All.Select(file => file.Name))} in {folder}.");
    }
}
