using ClosedXML.Excel;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.StudyRuns;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Parts;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.UnitTests.Analysis;

public sealed class SavedPolicyStudyTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static Study Plan(string kind, PolicySource policy, string scenario = "dingri-field") =>
        StudyPlanner.Plan(StudyKinds.Named(kind).Defaults with { Runs = 4 }, BuiltIn(scenario), policy);

    private static PolicySource Saved(string name = "mine.json") => PolicyCatalog.FromFile(name, PolicyFiles.Dqn);

    private static MissionRow[] RunFirst(Study study, Func<Arm, bool> which)
    {
        MissionRow[] found = null;
        var unit = study.Units.Index().First(entry => which(entry.Item.Arm)).Index;
        StudyRunner.Run(study, [unit], 1, (_, rows) => found = rows, CancellationToken.None);
        return found;
    }

    private Task<Cli> StudyAsync(string policy, string folder, params string[] more) =>
        Cli.RunAsync([
            .. "study robustness dingri-field --runs 3 --policy".Split(' '),
            policy,
            "--out",
            _folder.PathOf(folder),
            .. more,
        ]);

    private Task<Cli> MergeAsync(params string[] folders) =>
        Cli.RunAsync(["merge", .. folders.Select(_folder.PathOf), "--out", _folder.PathOf("merged")]);

    private string Read(string path) => File.ReadAllText(_folder.PathOf(path));

    // The command times its missions first, which takes longer than these take to run.
    private void Begin(string policy, string folder, Shard shard, int units = int.MaxValue)
    {
        var settings = StudyKinds.Named("robustness").Defaults with { Runs = 3 };
        var study = StudyPlanner.Plan(settings, BuiltIn("dingri-field"), PolicyCatalog.Load(policy));
        using var journal = PartsJournal.Open(_folder.PathOf(folder), study, shard);
        StudyRunner.Run(study, journal.Parts.Left.Take(units), 1, journal.Add, CancellationToken.None);
    }

    [Theory]
    [InlineData("assessment")]
    [InlineData("robustness")]
    [InlineData("teams")]
    [InlineData("sensitivity")]
    [InlineData("roads")]
    [InlineData("investments")]
    [InlineData("rules")]
    public void Every_study_that_takes_a_policy_runs_a_file_as_it_runs_the_same_policy_built_in(string kind)
    {
        var (saved, builtIn) = (Plan(kind, Saved()), Plan(kind, PolicyCatalog.BuiltIn("dqn")));

        Assert.Equal(
            builtIn.Units.Select(unit => unit.Arm),
            saved.Units.Select(unit =>
                unit.Arm.Policy == saved.Settings.Policy ? unit.Arm with { Policy = "dqn" } : unit.Arm
            )
        );
        Assert.Equal(
            RunFirst(builtIn, UsesThatFile).Select(row => row.Rescued),
            RunFirst(saved, UsesThatFile).Select(row => row.Rescued)
        );

        static bool UsesThatFile(Arm arm) =>
            arm is { Assessment: true, AssessmentTeams: not 0, Rules: null or "paper" };
    }

    [Fact]
    public async Task The_rules_study_gives_the_gain_that_evaluate_gives()
    {
        var file = _folder.Write("mine.json", PolicyFiles.Table);
        var lead = StudyReport.Of(StudyTests.Run(Plan("rules", PolicyCatalog.Load(file)))).Sections[0];

        var row = lead.Table.Rows.Single(row => row is ["Without assessment (DR2)", "Largest first", ..]);
        Assert.Equal(await MeanAsync(file) - await MeanAsync("myopic"), ((Figure)row[2]).Value, 6);
        Assert.Matches("^With assessment .*“Learned: mine.json”.*“Most per hour”", lead.Finding);

        static async Task<double> MeanAsync(string policy) =>
            (
                await Cli.RunAsync(
                    "evaluate",
                    "dingri-field",
                    "--policy",
                    policy,
                    "--runs",
                    "4",
                    "--no-assessment",
                    "--json"
                )
            )
                .Json.GetProperty("rescued")
                .GetProperty("mean")
                .GetDouble();
    }

    [Fact]
    public void A_rule_is_not_compared_with_itself()
    {
        var lead = StudyReport.Of(StudyTests.Run(Plan("rules", PolicyCatalog.BuiltIn("rate"), "dingri-six"))).Sections[
            0
        ];

        Assert.Equal(["Largest first", "Tuned rule"], lead.Table.Rows.Select(row => row[1]).Distinct());
        Assert.DoesNotContain("in training", lead.Text);
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public void The_methods_study_adds_it_as_an_arm_and_leads_with_its_gain_over_the_rules()
    {
        var study = StudyPlanner.Plan(
            StudyKinds.Named("methods").Defaults with
            {
                Runs = 2,
            },
            BuiltIn("dingri-field"),
            Saved("<b>mine<b>.json")
        );
        var results = StudyTests.Run(study);
        var report = StudyReport.Of(results);

        var gain = results.Values(new Arm("dqn", true)).Average() - results.Values(new Arm("rate", true)).Average();
        var lead = report.Sections[0];
        Assert.Equal("Against the rules", lead.Heading);
        Assert.Equal("Most per hour", lead.Table.Rows[0][1]);
        Assert.Equal(gain, ((Figure)lead.Table.Rows[0][2]).Value, 6);
        Assert.Contains(report.Sections[^1].Table.Rows, row =>
            row[0].Equals("Learned: <b>mine<b>.json") && ((string)row[1]).Contains("DQN")
        );
        Assert.DoesNotContain("<b>mine", HtmlReport.Write(report));
    }

    [Theory]
    [InlineData("roads", "valley-relief", "mine.json does not fit")]
    [InlineData("methods", "valley-relief", "mine.json does not fit")]
    [InlineData("equity", "dingri-field", "has policies of its own")]
    [InlineData("stability", "dingri-field", "has policies of its own")]
    [InlineData("paper", "dingri-field", "has policies of its own")]
    public void A_policy_that_would_not_run_is_refused_with_the_reason(string kind, string scenario, string reason) =>
        Assert.Contains(reason, Assert.Throws<BadInputException>(() => Plan(kind, Saved(), scenario)).Message);

    [Theory]
    [InlineData("", "there is no such policy or file")]
    [InlineData("""{"plan": {}}""", "is a plan")]
    [InlineData("""{"format": "emergency-dashboard-policy", "formatVer""", "cut short")]
    public async Task The_command_refuses_a_bad_file_before_it_writes_anything(string text, string reason)
    {
        var result = await StudyAsync(
            text.Length == 0 ? _folder.PathOf("p.json") : _folder.Write("p.json", text),
            "out"
        );

        Assert.Equal(2, result.Exit);
        Assert.Contains(reason, result.Error);
        Assert.False(Directory.Exists(_folder.PathOf("out")));
    }

    [Fact]
    public async Task A_study_goes_on_with_its_own_copy_and_its_files_say_what_the_policy_is()
    {
        var file = _folder.Write("mine.json", PolicyFiles.Dqn);
        Begin(file, "unbroken", null);
        Begin(file, "broken", null, units: 1);
        var line = Saved().Description;

        _folder.Write("mine.json", PolicyFiles.Table);
        var changed = await StudyAsync(file, "broken");
        File.Delete(file);
        var deleted = await StudyAsync(file, "unbroken");

        Assert.Contains("has changed since this study began", changed.Error);
        Assert.Contains("is gone, so the study uses its own copy", deleted.Error);
        Assert.Equal(Read("unbroken/results.csv"), Read("broken/results.csv"));
        Assert.Contains($"The policy: “Learned: mine.json”: {line}", changed.Output);
        Assert.Contains("A neural network", Read("broken/report.html"));
        Assert.StartsWith("""{"formatVersion":2""", Read("broken/study.json"));
        using var book = new XLWorkbook(_folder.PathOf("broken/study.xlsx"));
        Assert.Contains(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell =>
            cell.GetString().Contains(line)
        );
    }

    [Theory]
    [InlineData(true, 0, "DQN")]
    [InlineData(false, int.MaxValue, "A table")]
    public void A_late_shard_follows_those_begun_but_a_finished_study_gives_way_to_a_new_file(
        bool isSharded,
        int units,
        string policy
    )
    {
        var file = _folder.Write("mine.json", PolicyFiles.Dqn);
        Begin(file, "out", isSharded ? new Shard(1, 2) : null, units);
        _folder.Write("mine.json", PolicyFiles.Table);

        var (study, warning) = KeptPolicy.Plan(
            StudyKinds.Named("robustness").Defaults with
            {
                Runs = 3,
            },
            BuiltIn("dingri-field"),
            file,
            _folder.PathOf("out"),
            isSharded ? new Shard(2, 2) : null
        );

        Assert.Contains(policy, study.SavedPolicy.Description);
        Assert.Equal(isSharded, warning is not null);
    }

    [Fact]
    public async Task Shards_merge_by_what_the_policy_holds_and_not_by_its_files_name()
    {
        var file = _folder.Write("mine.json", PolicyFiles.Dqn);
        Begin(file, "a", new Shard(1, 2));
        Begin(_folder.Write("copy.json", PolicyFiles.Dqn.ReplaceLineEndings("\r\n")), "same", new Shard(2, 2));
        Begin(_folder.Write("mine.json", PolicyFiles.Table), "other", new Shard(2, 2));
        File.Delete(file);

        var refused = await MergeAsync("a", "other");
        Assert.Equal(2, refused.Exit);
        Assert.Contains("it has another policy", refused.Error);
        Assert.Equal(0, (await MergeAsync("a", "same")).Exit);

        await using var services = TestServices.On(_folder);
        var id = services.Get<StudyQueue>().Open(_folder.PathOf("merged/parts.jsonl"), "parts.jsonl");
        Assert.Equal(PolicyFiles.Dqn, services.Get<StudyStore>().Get(id).SavedPolicy.FileText());
    }

    [Theory]
    [InlineData("\"savedPolicy\"", "\"other\"")]
    [InlineData("validationRescued", "validationRescue")]
    public void Parts_whose_copy_was_removed_or_edited_are_refused(string from, string to)
    {
        Begin(_folder.Write("mine.json", PolicyFiles.Dqn), "out", null, units: 0);
        var path = _folder.Write("out/parts.jsonl", Read("out/parts.jsonl").Replace(from, to));

        Assert.Contains("damaged", Assert.Throws<BadInputException>(() => PartsFile.Read(path, "parts")).Message);
    }

    [Fact]
    public void A_study_of_a_built_in_policy_keeps_format_1_and_gains_no_field()
    {
        Begin("dqn", "out", null, units: 0);

        Assert.Contains("\"formatVersion\":1,\"version\"", Read("out/parts.jsonl"));
        Assert.DoesNotContain("savedPolicy", Read("out/parts.jsonl"));
        Assert.DoesNotContain("policyTitle", Read("out/parts.jsonl"));
    }

    [Fact]
    public void A_methods_study_of_release_0_3_0_is_reported_with_the_policies_that_it_had()
    {
        var path = _folder.Write("parts.jsonl", Fixtures.Text("format-2/methods-parts.jsonl"));

        var described = StudyReport.Of(PartsFile.Read(path, path).Results).Sections[^1].Table.Rows;

        Assert.Equal(
            ["Search", "Most per hour", "Largest first", "D3QN-PER", "DQN", "Q-learning", "Hindsight"],
            described.Select(row => row[0])
        );
    }
}
