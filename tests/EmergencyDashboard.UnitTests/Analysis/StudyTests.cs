using System.Text;
using ClosedXML.Excel;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.UnitTests.Analysis;

public class StudyTests
{
    // Two teams' work of an hour each, behind a bridge that has a detour and a dead end that has none.
    private static readonly Scenario Valley = Small(
        "Home:0 Town:100 End:100",
        "Home-Town:60 Home-Town-ford:120 Town-End:60",
        Supplier("Home")
    ) with
    {
        HorizonHours = 4.5,
    };

    internal static Study Plan(string kind, Scenario scenario, int runs = 2) =>
        StudyPlanner.Plan(StudyKinds.Named(kind).Defaults with { Runs = runs, Trainings = 2, Episodes = 2 }, scenario);

    internal static StudyResults Run(Study study, int cores = 2, IEnumerable<int> units = null)
    {
        var done = new Dictionary<int, MissionRow[]>();
        StudyRunner.Run(
            study,
            units ?? Enumerable.Range(0, study.Units.Length),
            cores,
            done.Add,
            CancellationToken.None
        );
        return new StudyResults(study, done);
    }

    private static Section Section(string kind, Scenario scenario, int index = 0) =>
        StudyReport.Of(Run(Plan(kind, scenario))).Sections[index];

    [Fact]
    public void Roads_ranks_the_losses_that_can_be_worked_out_by_hand()
    {
        // Without the bridge, a team is back after 1 h and at Town after 3 h, so End is out of time.
        // Without Town-End it is cut off.
        var section = Section(
            "roads",
            Valley with
            {
                Zones = Valley.Zones.SetItem(2, Valley.Zones[2] with { NominalNeed = 80 }),
            }
        );
        Assert.Equal(
            [("Home–Town (Home-Town)", 80), ("Town–End", 80), ("Home–Town (Home-Town-ford)", 0)],
            section.Table.Rows.Select(row => ((string)row[1], Math.Round(((Figure)row[2]).Value)))
        );
        Assert.Contains("The loss of 2 of 3 roads clearly costs lives.", section.Text);
    }

    [Fact]
    public void Teams_finds_that_with_exact_forecasts_every_team_should_supply()
    {
        var scenario = Small("A:300 B:300", "A-B:6", Supplier("A"), Assessor("A")) with { HorizonHours = 3.5 };
        Assert.StartsWith(
            "The best split is 0 assessment and 2 supply teams. It rescues 300.0 more people than 1 "
                + "assessment and 1 supply team",
            Section("teams", scenario, 1).Text
        );
    }

    [Fact]
    public void Sensitivity_puts_first_the_assumption_that_binds() =>
        Assert.StartsWith(
            "Stock matters most: halving it changes the result by -50",
            Section("sensitivity", Small("A:400", "", Supplier("A")) with { SupplyPoints = [new("P", 100)] }).Text
        );

    [Fact]
    public void Equity_gives_the_price_of_serving_the_far_zone()
    {
        // All 200 at hour 2, against 100 at hour 1 and 100 at hour 12.
        var scenario = Small("Near:200 Far:200", "Near-Far:600", Supplier("Near")) with
        {
            SupplyPoints = [new("P", 200)],
            Survival = new(1, -0.05, 1),
        };
        var price = (200 * Math.Exp(-0.1)) - (100 * Math.Exp(-0.05)) - (100 * Math.Exp(-0.6));
        Assert.Matches(
            $"from 0.0% to 50.0% of its need, and its weight of [0-9.]+ rescues {price:0.0} fewer",
            Section("equity", scenario).Finding
        );
    }

    [Theory]
    [InlineData("methods")]
    [InlineData("robustness")]
    public void Where_nothing_differs_the_sentence_says_so(string kind) =>
        Assert.Contains("There is no difference between the", Section(kind, Valley).Text);

    [Fact]
    public void Stability_has_a_row_for_each_learner()
    {
        Learning.NetworkTests.NeedsTorch();
        Assert.Equal(
            [("D3QN-PER", "2"), ("DQN", "2"), ("Q-learning", "2")],
            Section("stability", Valley).Table.Rows.Select(row => (row[0], row[1].ToString()))
        );
    }

    [Fact]
    public void Paper_reproduces_the_published_route_and_explains_the_impossible_count()
    {
        Learning.NetworkTests.NeedsTorch();
        var results = Run(Plan("paper", Valley, runs: 60));
        var report = StudyReport.Of(results);
        var sections = report.Sections;
        StudyFigureTests.CheckFigures(results, report);
        Assert.Equal(
            ["34.94", "Reproduced"],
            new[] { sections[0].Table.Rows[0][3].ToString(), sections[0].Table.Rows[0][6] }
        );
        Assert.Equal(
            ["Not reproducible", "6,499 people are in need and at most 80% survive, which allows 5,199."],
            sections[1].Table.Rows[0][6..]
        );
        var againstMyopic = sections[2].Table.Rows.Where(row => ((string)row[0]).Contains("beats myopic"));
        Assert.Equal(
            [
                ("D3QN-PER as published beats myopic, %", "Not reproducible"),
                ("Our variant beats myopic, %", "Same direction"),
            ],
            againstMyopic.Select(row => ((string)row[0], (string)row[6]))
        );
    }

    [Theory]
    [InlineData(9.5, 9, "Reproduced")]
    [InlineData(2, 1, "Same direction")]
    [InlineData(2, -1, "Not reproducible")]
    [InlineData(5, -1, "Unclear")]
    public void A_verdict_follows_from_the_measurement(double mean, double low, string verdict) =>
        Assert.Equal(
            verdict,
            new Claim("", "", 10, ClaimForm.Gain, null, null).Verdict(new Summary(mean, 1, 0, 0, low, (2 * mean) - low))
        );

    [Fact]
    public void Results_do_not_depend_on_cores_or_order_and_partial_ones_are_paired()
    {
        var study = Plan("sensitivity", BuiltIn("dingri-six"), runs: 120);
        Assert.Equal(
            Run(study, cores: 1).Tidy(),
            Run(study, cores: 3, Enumerable.Range(0, study.Units.Length).Reverse()).Tidy()
        );
        Assert.Contains(
            "100 paired worlds from seed 1 · unfinished",
            StudyReport.Of(Run(study, units: Enumerable.Range(0, study.Units.Length - 1))).Source
        );
        Assert.Null(StudyReport.Of(Run(study, units: [0])));
    }

    [Fact]
    public void Names_stay_text_in_every_export()
    {
        var results = Run(
            Plan(
                "robustness",
                Valley with
                {
                    Name = "=1+1",
                    Zones = Valley
                        .Zones.SetItem(1, Valley.Zones[1] with { Name = "<b>x</b></script>" })
                        .SetItem(2, Valley.Zones[2] with { Name = "=2+2" }),
                }
            )
        );
        var files = StudyFiles.All.ToDictionary(
            file => file.Name,
            file => file.Write(results, StudyReport.Of(results))
        );

        var html = Encoding.UTF8.GetString(files["report.html"]);
        Assert.DoesNotContain("<b>x", html);
        Assert.Contains("<td>&lt;b&gt;x&lt;/b&gt;&lt;/script&gt;</td>", html);
        Assert.Contains("\r\n'=1+1,search,true,1,200,", Encoding.UTF8.GetString(files["results.csv"]));
        using var book = new XLWorkbook(new MemoryStream(files["study.xlsx"]));
        Assert.Equal(
            ("=2+2", 100),
            (
                book.Worksheet("Satisfaction by zone").Cell("A3").GetText(),
                book.Worksheet("Satisfaction by zone").Cell("B3").GetDouble()
            )
        );
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public async Task The_command_writes_a_row_for_each_mission_that_run_can_repeat()
    {
        using var folder = new TempFolder();
        Assert.Equal(
            0,
            (
                await Cli.RunAsync(
                    "study",
                    "robustness",
                    "dingri-six",
                    "--runs",
                    "3",
                    "--policy",
                    "myopic",
                    "--out",
                    folder.PathOf("out")
                )
            ).Exit
        );
        var rows = File.ReadAllLines(folder.PathOf("out/results.csv"));
        var single = (
            await Cli.RunAsync("run", "dingri-six", "--policy", "myopic", "--seed", "3", "--no-assessment", "--json")
        )
            .Json.GetProperty("rescued")
            .GetRawText();

        Assert.Equal(7, rows.Length);
        Assert.StartsWith("scenario,policy,assessment,seed,rescued,", rows[0]);
        Assert.Contains($",myopic,false,3,{single},", rows[6]);
        Assert.Contains(
            "best: there is no such policy or file",
            (await Cli.RunAsync("study", "roads", "dingri", "--policy", "best", "--out", folder.Root)).Error
        );
    }
}
