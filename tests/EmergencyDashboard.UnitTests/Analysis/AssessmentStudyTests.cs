using System.Globalization;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.UnitTests.Analysis;

public class AssessmentStudyTests
{
    private static StudyReport Report(string kind, Scenario scenario, int runs)
    {
        var settings = StudyKinds.Named(kind).Defaults with
        {
            Runs = runs,
            Policy = "rate",
            Trainings = 2,
            Episodes = 2,
        };
        var study = StudyPlanner.Plan(settings, scenario);
        var done = new Dictionary<int, MissionRow[]>();
        StudyRunner.Run(study, Enumerable.Range(0, study.Units.Length), 1, done.Add, CancellationToken.None);
        return StudyReport.Of(new StudyResults(study, done));
    }

    [Fact]
    public void Its_gains_are_those_of_missions_run_one_by_one()
    {
        var scenario = BuiltIn("dingri-field");
        double Mean(Scenario variant, bool assesses) =>
            Enumerable
                .Range(1, 10)
                .Average(seed => new PreparedScenario(variant, assesses).Run(new RatePolicy(), seed).Truth.Rescued);

        var rows = Report("assessment", scenario, 10).Sections[0].Table.Rows;

        var operational = scenario.Operational();
        double[] expected =
        [
            Mean(operational, true) / Mean(operational, false),
            Mean(operational.WithTeamCount(TeamRole.Supply, 8), false) / Mean(operational, false),
            Mean(scenario, true) / Mean(scenario, false),
        ];
        foreach (var (row, ratio) in new[] { rows[1], rows[2], rows[4] }.Zip(expected))
            Assert.Equal(100 * (ratio - 1), ((Figure)row[5]).Value, 1e-9);
    }

    // The leads are for forecast errors of 0.2, 1 and 1.5, each with 2 and then 8 supply teams, and are all ± 1.
    [Theory]
    [InlineData("-2 -2 -2 -2 -2 -2", "Assessors clearly beat trucks here in none of the 6 cases tried.")]
    [InlineData(
        "-2 -2 -2 -2 -2 0.5",
        "Assessors clearly beat trucks here in none of the 6 cases tried, and 1 case is unclear."
    )]
    [InlineData(
        "-2 -2 -2 2 -2 2",
        "Assessors beat trucks here only when the forecast error is 1 or more and the supply teams already number "
            + "8 or more: clearly in 2 of the 6 cases tried."
    )]
    [InlineData(
        "2 2 2 2 0.9 0.9",
        "Assessors clearly beat trucks here in 4 of the 6 cases tried, and 2 cases are unclear; no one condition "
            + "rules out a lead."
    )]
    public void The_verdict_sets_a_bound_only_where_assessors_clearly_have_no_lead(string leads, string verdict)
    {
        var tried =
            from error in new[] { 0.2, 1, 1.5 }
            from teams in new[] { 2, 8 }
            select new Conditions(RuleSet.Operational, error, 0, teams);
        var summaries = leads
            .Split(' ')
            .Select(lead => double.Parse(lead, CultureInfo.InvariantCulture))
            .Select(lead => new Summary(lead, 1, 0, 0, lead - 1, lead + 1));

        Assert.Equal(verdict, AssessmentVerdict.Of("trucks", [.. tried.Zip(summaries)]));
    }

    [Theory]
    [InlineData("robustness")]
    [InlineData("teams")]
    [InlineData("sensitivity")]
    [InlineData("methods")]
    public void A_figure_for_assessment_under_the_paper_rules_says_that_its_teams_are_blind(string kind)
    {
        var scenario = Small("A:100 B:200", "A-B:60", Supplier("A"), Assessor("A"));

        Assert.Contains("keep supply teams blind", HtmlReport.Write(Report(kind, scenario, 2)));
        Assert.DoesNotContain(Report(kind, scenario.Operational(), 2).Sections, section =>
            section.Text.Contains("blind")
        );
    }

    [Fact]
    public void No_study_of_relief_speaks_of_rescue()
    {
        var scenario = Small("A:100 B:200", "A-B:60", Supplier("A"), Assessor("A")).Operational() with
        {
            Aim = Aim.Relief,
        };
        foreach (var kind in StudyKinds.All.Where(kind => kind.UsesScenario && kind is not PreparednessStudy))
        {
            var report = Report(kind.Name, scenario, kind.FewestWorlds);
            var html = HtmlReport.Write(report);

            Assert.Equal("People reached", report.Sections[kind.LeadsWithItsAnswer ? 1 : 0].Heading);
            Assert.Equal("People reached", report.ReadingOrder.ElementAt(1).Heading);
            Assert.DoesNotMatch(
                @"(?i)rescu|surviv|\blives\b",
                html[html.LastIndexOf("<body>", StringComparison.Ordinal)..]
            );
        }
    }
}
