using System.Globalization;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.UnitTests.Analysis;

/// <summary>What studies say of results that are made up, so that the right words are known.</summary>
public class StudyWordingTests
{
    private static IReadOnlyList<Section> Report(
        string kind,
        Func<Arm, long, double> rescued,
        Func<Arm, long, double> lowest = null
    )
    {
        var scenario = Small("A:100 B:200", "A-B:60", Supplier("A"), Assessor("A")).Operational();
        var study = StudyPlanner.Plan(StudyKinds.Named(kind).Defaults with { Runs = 4 }, scenario);
        var done = study.Units.Index().ToDictionary(unit => unit.Index, unit => Rows(unit.Item));
        return StudyReport.Of(new StudyResults(study, done)).Sections;

        MissionRow[] Rows(StudyUnit unit) =>
            [
                .. Enumerable
                    .Range((int)unit.FirstSeed, unit.Runs)
                    .Select(seed => new MissionRow(
                        seed,
                        rescued(unit.Arm, seed),
                        1,
                        1,
                        0,
                        0,
                        lowest?.Invoke(unit.Arm, seed) ?? 0,
                        0
                    )),
            ];
    }

    private static double Noise(long seed) => seed % 2 == 0 ? 1 : -1;

    private static decimal Printed(object cell) => decimal.Parse($"{cell}", CultureInfo.InvariantCulture);

    [Theory]
    [InlineData(215.46, 215.64, "215.5 215.6 -0.1 -0.2 -0.1", "rescues 0.1 fewer people than")]
    [InlineData(215.25, 215.14, "215.3 215.1 +0.2 +0.1 +0.2", "rescues 0.2 more people than")]
    [InlineData(215.04, 214.96, "215.0 215.0 +0.1 +0.1 +0.1", "rescues 0.1 more people than")]
    [InlineData(215.03, 215.01, "215.0 215.0 +0.02 +0.02 +0.02", "(95% interval 0.02 to 0.02 more)")]
    [InlineData(215, 215, "215.0 215.0 0.0 0.0 0.0", "There is no difference between")]
    public void A_difference_is_that_of_the_printed_figures_in_the_table_and_in_the_sentence(
        double with,
        double without,
        string cells,
        string words
    )
    {
        var section = Report("robustness", (arm, _) => arm.Assessment ? with : without)[0];

        Assert.Equal(cells, string.Join(' ', section.Table.Rows[0][1..]));
        Assert.Equal("With minus without", section.Table.Header[3]);
        Assert.Contains(words, section.Finding);
        Assert.Equal(with - without, ((Figure)section.Table.Rows[0][3]).Value, 1e-9);
    }

    [Theory]
    [InlineData("sensitivity", 1, 1)]
    [InlineData("sensitivity", 2, 1)]
    [InlineData("assessment", 3, 4)]
    public void Every_row_adds_up(string kind, int section, int column)
    {
        var random = new Random(1);

        var rows = Report(kind, (_, _) => 200 + random.NextDouble())[section].Table.Rows;

        Assert.All(rows, row =>
            Assert.Equal(Printed(row[column]) - Printed(row[column + 1]), Printed(row[column + 2]))
        );
    }

    [Theory]
    [InlineData("methods", 0, 2, "Gain over myopic")]
    [InlineData("equity", 0, 2, "Change from a weight of 0")]
    [InlineData("teams", 1, 1, "This split minus the best")]
    public void Every_row_adds_up_with_the_row_that_it_is_set_against(
        string kind,
        int section,
        int column,
        string header
    )
    {
        var random = new Random(1);

        var table = Report(kind, (_, _) => 200 + (50 * random.NextDouble()))[section].Table;

        Assert.Equal(header, table.Header[column + 1]);
        Assert.All(table.Rows.GroupBy(row => kind == "methods" ? row[0] : ""), rows =>
            Assert.Single(rows.Select(row => Printed(row[column]) - Printed(row[column + 1])).Distinct())
        );
    }

    [Fact]
    public void A_large_but_unclear_lead_is_no_evidence_against_assessors()
    {
        var sections = Report("assessment", (arm, seed) => !arm.Assessment ? 100
            : arm.Value == 1.5 ? 110 + (20 * Noise(seed))
            : 102);

        Assert.DoesNotContain("only when", sections[^2].Text);
        Assert.Contains("though not a clear one, is +10.00 percentage points", sections[^2].Text);
        Assert.Contains("is +2.00% (95% interval +2.00% to +2.00%)", sections[0].Text);
    }

    [Fact]
    public void An_unclear_result_at_the_largest_error_does_not_hide_the_clear_ones()
    {
        var sections = Report("sensitivity", (arm, seed) => arm.AssessmentTeams != 1 ? 100
            : arm.Value == 1 ? 110 + (20 * Noise(seed))
            : arm.Value >= 0.3 ? 105
            : 95);

        Assert.StartsWith(
            "One more team is clearly better used assessing than supplying at every forecast error tried from 0.3 to "
                + "0.8. Supplying is clearly better at every forecast error tried from 0 to 0.2. The difference "
                + "is unclear at a forecast error of 1.",
            sections[2].Text
        );
    }

    [Fact]
    public void Where_every_level_agrees_sensitivity_says_so()
    {
        var sections = Report("sensitivity", (arm, _) => arm.AssessmentTeams == 1 ? 95
            : arm.Assessment ? 100
            : 90);

        Assert.Equal(
            "All levels of forecast error tried, from 0.1 to 2 times the scenario's, agree: assessing clearly helps.",
            sections[1].Finding
        );
        Assert.Equal(
            "All 11 forecast errors tried, from 0 to 1, agree: one more team is clearly better used supplying than assessing.",
            sections[2].Finding
        );
    }

    // Each of the first three supply teams rescues 100, and a further one 0.1, which is under 0.5% of the result.
    [Fact]
    public void Teams_are_worth_having_until_more_add_next_to_nothing() =>
        Assert.Equal(
            "3 supply teams and no assessment teams are worth having: that mix rescues 200.2 more people than today's "
                + "1 assessment and 1 supply team (95% interval 200.2 to 200.2 more).",
            Report("teams", (arm, _) => (100 * Math.Min(3, arm.SupplyTeams.Value)) + (0.1 * arm.SupplyTeams.Value))[
                0
            ].Finding
        );

    [Fact]
    public void More_teams_are_not_worth_having_on_luck() =>
        Assert.StartsWith(
            "Today's 1 assessment and 1 supply team are all that are clearly worth having; there is no clear difference",
            Report("teams", (arm, seed) => arm.SupplyTeams == 4 ? 110 + (30 * Noise(seed)) : 100)[0].Finding
        );

    [Theory]
    [InlineData(120, "“Search” and “Tuned rule” are too close to rank: “Search” rescues 20.0 more")]
    [InlineData(110, "“Search” leads: it rescues 20.0 more people than “Most per hour”")]
    public void A_policy_leads_only_if_it_is_clearly_ahead_of_every_other(double tuned, string words)
    {
        var section = Report("methods", (arm, _) => arm.Policy switch
            {
                "search" => 120,
                "tuned-rule" => tuned,
                "myopic" => 50,
                _ => 100,
            })[0];

        Assert.Contains(words, section.Finding);
        var search = section.Table.Rows.First(row => row[1] is "Search");
        Assert.Equal((70, 20), (Printed(search[3]), Printed(search[8])));
    }

    [Fact]
    public void An_unclear_best_weight_does_not_hide_a_clear_one() =>
        Assert.StartsWith(
            "Fairness lifts the worst-off zone from 20.0% to 30.0% of its need, and there is no difference between "
                + "its weight of 0.5 and a weight of 0",
            Report(
                "equity",
                (_, _) => 100,
                (arm, seed) =>
                    arm.EquityWeight switch
                    {
                        1 => 0.5 + (0.4 * Noise(seed)),
                        0.5 => 0.3,
                        _ => 0.2,
                    }
            )[0].Finding
        );
}
