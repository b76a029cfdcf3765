using System.CommandLine;
using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Parts;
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
            Description =
                "For assessment, robustness, teams, sensitivity, roads, investments, preparedness and rules, "
                + "and for equity with goods: a built-in policy, or a file from `train`. "
                + "For methods: a file, to compare with the built-in policies.",
        };
        var assumption = new Option<string>("--assumption")
        {
            Description = "For sensitivity: the one to sweep.",
        }.AcceptOnlyFromAmong([.. Assumptions.All.Select(known => known.Name)]);
        var costs = new Option<string[]>("--cost")
        {
            Description =
                "For investments and preparedness: the cost of "
                + $"{Words.List(Investments.All.Select(option => option.Name), "or")}; with goods also tractor, "
                + "hub and stock-GOOD, for a tonne; for preparedness also bridge. May be repeated.",
            HelpName = "NAME=AMOUNT",
        };
        var preparedness = new PreparednessArguments();
        var shard = new Option<string>("--shard")
        {
            Description = "Run only share I of N, from 1. `merge` joins them.",
            HelpName = "I/N",
        };
        var seed = MissionArguments.Seed("The first world.");
        var output = MissionArguments.Out(
            "DIR",
            "The folder for the results. A second run goes on where the first stopped."
        );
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
            preparedness.Target,
            preparedness.ByDay,
            preparedness.Quakes,
            preparedness.Shakings,
            MissionArguments.Rules(),
            cores,
            shard,
            output,
        };
        command.SetAction(parsed =>
        {
            var question = StudyKinds.Named(parsed.GetRequiredValue(kind));
            var scenario = MissionArguments.LoadScenario(parsed, terminal).Scenario;
            var usual = question.DefaultsFor(scenario);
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
                Preparedness = preparedness.Question(parsed, scenario, terminal),
            };
            var share = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null;
            var folder = parsed.GetRequiredValue(output);
            var (study, notice) = PolicyCatalog.BuiltIns.Any(builtIn => builtIn.Name == settings.Policy)
                ? (StudyPlanner.Plan(settings, scenario), null)
                : KeptPolicy.Plan(settings, scenario, settings.Policy, folder, share);
            using var journal = PartsJournal.Open(folder, study, share);
            foreach (var warning in new[] { notice, journal.Warning }.OfType<string>())
                terminal.Report(folder, [new Problem("", warning) { IsWarning = true }]);

            Run(terminal, journal, Given(cores) ?? Environment.ProcessorCount);
            if (share is null)
                StudyOutput.Save(terminal, journal.Parts, folder);
            else
                ReportShard(terminal, journal.Parts, folder);
            return journal.Parts.Left.Length == 0 ? 0 : CommandLine.Interrupted;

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

    private static void Run(Terminal terminal, PartsJournal journal, int cores)
    {
        var (study, _, done) = journal.Parts;
        var left = journal.Parts.Left;
        if (!done.IsEmpty)
            terminal.WriteLine(
                $"Going on: {Words.Number(done.Count)} of {Words.Number(done.Count + left.Length)} parts are done."
            );
        if (left.Length == 0)
            return;

        var progress = new StudyProgress(StudyRunner.ExpectedSeconds(study, CancellationToken.None), left);
        var title =
            $"Study {study.Settings.Kind}, about {Words.Wait(progress.TotalSeconds / Math.Min(cores, Environment.ProcessorCount))}";
        terminal.WithProgress(title, (report, stop) =>
        {
            StudyRunner.Run(study, left, cores, Keep, stop, Advance);
            return true;

            void Keep(int unit, MissionRow[] rows)
            {
                journal.Add(unit, rows);
                Advance(unit, 1);
            }

            void Advance(int unit, double share)
            {
                progress.Set(unit, share);
                report(journal.Parts.Done.Count == done.Count + left.Length ? 1 : progress.Share);
            }
        });
        journal.Rewrite();
    }

    private static void ReportShard(Terminal terminal, StudyParts parts, string folder)
    {
        var path = Path.Combine(folder, PartsFile.NameOf(parts.Shard));
        var isDone = parts.Left.Length == 0;
        terminal.WriteLine(
            isDone
                ? $"Saved shard {parts.Shard} in {path}. `merge` joins the shards once all are done."
                : $"Shard {parts.Shard} was stopped. The same command goes on from {path}."
        );
    }
}
