using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.UnitTests.Analysis;

public class ReliefStudyTests
{
    private static readonly Scenario OneTrip = ScenarioFile.Parse("one.json", ReliefDistrict.OneTrip).Scenario;
    private static readonly Scenario WithHub = ScenarioFile.Parse("hub.json", ReliefDistrict.WithHub).Scenario;

    private static StudyResults Run(string kind, Scenario scenario)
    {
        var study = StudyPlanner.Plan(StudyKinds.Named(kind).DefaultsFor(scenario) with { Runs = 4 }, scenario);
        var done = new Dictionary<int, MissionRow[]>();
        StudyRunner.Run(study, Enumerable.Range(0, study.Units.Length), 1, (unit, rows) => done[unit] = rows, default);
        return new StudyResults(study, done);
    }

    [Theory]
    [InlineData("assessment")]
    [InlineData("methods")]
    [InlineData("robustness")]
    [InlineData("teams")]
    [InlineData("sensitivity")]
    [InlineData("roads")]
    [InlineData("investments")]
    [InlineData("equity")]
    public void Each_kind_uses_rate_and_says_how_the_scenario_stands(string kind)
    {
        var results = Run(kind, OneTrip);
        var report = StudyReport.Of(results);

        Assert.Equal("rate", results.Settings.Policy);
        Assert.Equal(
            "By day 5, on average, 0% have food and 80% shelter. 1.0 places have had nothing.",
            report.Sections[1].Finding
        );
        Assert.DoesNotMatch(
            "rescue|lives|points|NaN",
            string.Join(' ', report.Sections.Select(section => section.Text))
        );
        Assert.Contains("coveredPersonDays.food", results.Tidy().First());
    }

    [Fact]
    public void Losing_the_only_road_costs_all_that_was_handed_out()
    {
        var roads = StudyReport.Of(Run("roads", OneTrip)).Sections[0];

        Assert.Contains(
            "-200 person-days of food and -370 of shelter, and -0.7 t handed out. "
                + "Places with nothing go from 1.0 to 2.0.",
            roads.Text
        );
        Assert.Contains("no repair crew", roads.Text);
    }

    [Fact]
    public void Where_food_runs_out_and_the_truck_stands_idle_it_buys_food()
    {
        Assert.StartsWith(
            "1 more tonne of food ranks first",
            StudyReport.Of(Run("investments", OneTrip)).Sections[0].Finding
        );
    }

    [Fact]
    public void Where_the_tractor_is_the_bottleneck_it_adds_a_tractor()
    {
        Assert.StartsWith(
            "At least 2 light vehicles are worth having, not 1",
            StudyReport.Of(Run("teams", WithHub)).Sections[0].Finding
        );
    }

    [Fact]
    public void In_each_world_no_policy_beats_hindsight_and_that_does_not_beat_the_bound()
    {
        var results = Run(
            "methods",
            WithHub with
            {
                HorizonHours = 60,
                Demand = new Demand(NeedDistribution.Lognormal, 0.5),
            }
        );

        var worlds = results
            .Study.Units.Select(unit => unit.Arm)
            .Distinct()
            .SelectMany(results.Rows, (arm, row) => (arm.Policy, Row: row))
            .GroupBy(run => run.Row.Seed);

        Assert.Equal(4, worlds.Count());
        Assert.All(worlds, runs =>
        {
            var hindsight = runs.Single(run => run.Policy == "hindsight").Row.Rescued;
            Assert.Equal(hindsight, runs.Max(run => run.Row.Rescued));
            Assert.InRange(hindsight, 1, runs.Max(run => run.Row.Bound).Value);
        });
    }

    [Fact]
    public void Where_policies_tie_it_names_a_rule_and_those_level_with_it()
    {
        var study = StudyPlanner.Plan(StudyKinds.Named("methods").DefaultsFor(OneTrip) with { Runs = 4 }, OneTrip);
        var row = Run("methods", OneTrip).Rows(study.Units.First(unit => unit.Arm.Policy == "rate").Arm).First();
        var done = study
            .Units.Index()
            .ToDictionary(
                unit => unit.Index,
                unit =>
                    Enumerable
                        .Range((int)unit.Item.FirstSeed, unit.Item.Runs)
                        .Select(seed =>
                            row with
                            {
                                Seed = seed,
                                Rescued = unit.Item.Arm.Policy is "d3qn-per" or "tuned-rule" ? 9 : 5,
                            }
                        )
                        .ToArray()
            );

        var section = StudyReport.Of(new StudyResults(study, done)).Sections[0];

        Assert.StartsWith("“Tuned rule” and “D3QN-PER” are too close to rank", section.Finding);
        Assert.Contains("“Tuned rule” and “Most per hour”", section.Finding);
    }

    [Fact]
    public void Equity_sweeps_fairness_and_never_the_equity_weight()
    {
        var arms = Run("equity", OneTrip with { Fairness = 0.6 }).Study.Units.Select(unit => unit.Arm).ToArray();

        Assert.Equal([0, 0.25, 0.5, 0.6, 0.75, 1], arms.Select(arm => arm.Fairness.Value));
        Assert.All(arms, arm => Assert.Null(arm.EquityWeight));
    }

    [Fact]
    public void A_new_kind_of_team_keeps_the_fleets_shift_and_a_new_store_makes_no_stock()
    {
        Assert.Equal(WithHub.Teams[0].Shift, Investments.Named(WithHub, "repair").Make(WithHub, null).Teams[^1].Shift);
        var stores = Investments.Named(WithHub, "depot").Make(WithHub, "A").SupplyPoints;
        Assert.Equal([15_000, 0, 15_000], stores.Select(store => store.KgBy(0)));
    }
}
