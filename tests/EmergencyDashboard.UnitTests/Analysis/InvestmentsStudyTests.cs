using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.UnitTests.Analysis;

public class InvestmentsStudyTests
{
    private static readonly StudySettings Usual = StudyKinds.Named("investments").Defaults;

    // The only road is always broken. Help is worth as much at any hour, and the mission is too short to walk or clear
    // it.
    private static readonly Scenario CutOff = Small("Town:0 Valley:100", "Town-Valley:60:1", Supplier("Town"))
        .Operational() with
    {
        HorizonHours = 5,
    };

    private static Section[] Report(StudySettings settings, Func<Arm, long, double> rescued = null)
    {
        var study = StudyPlanner.Plan(settings, CutOff);
        var done = new Dictionary<int, MissionRow[]>();
        StudyRunner.Run(
            study,
            Enumerable.Range(0, study.Units.Length),
            1,
            (unit, rows) =>
                done[unit] = [
                    .. rows.Select(row =>
                        row with
                        {
                            Rescued = rescued?.Invoke(study.Units[unit].Arm, row.Seed) ?? row.Rescued,
                        }
                    ),
                ],
            default
        );
        return [.. StudyKinds.Of(settings).Report(new StudyResults(study, done))];
    }

    [Fact]
    public void It_leads_with_the_best_investment_and_its_gain_for_the_cost()
    {
        var sections = Report(
            Usual with
            {
                Runs = 4,
                Costs = ImmutableSortedDictionary<string, double>.Empty.Add("road", 400).Add("truck", 1),
            }
        );
        Assert.StartsWith("Making Town–Valley safe ranks first, and gains +100.0", sections[0].Text);
        Assert.Contains("no use for one more drone", sections[0].Text);
        Assert.Contains(sections[0].Charts, chart => chart.IsMap);
        Assert.Contains(
            "making Town–Valley safe is the best value: it costs 400, or 4 for each person gained",
            sections[1].Finding
        );
        Assert.Equal("1 Making Town–Valley safe 400 4 4 4", string.Join(' ', sections[1].Table.AsShown().Rows[0]));
        Assert.Equal("2 One more supply team 1 – – –", string.Join(' ', sections[1].Table.AsShown().Rows[1]));
        Assert.Equal(0.25, ((Figure)sections[1].Table.Rows[0][3]).Value, 1e-9);
    }

    [Fact]
    public void For_the_money_names_the_options_that_it_leaves_out()
    {
        var costs = ImmutableSortedDictionary<string, double>.Empty.Add("drone", 5);

        var priced = Report(Usual with { Runs = 4, Costs = costs.Add("truck", 1) })[1];
        var unpriced = Report(Usual with { Runs = 4, Costs = costs })[1];

        Assert.Matches("No cost was given for a road made safe, .*, so this ranking leaves them out", priced.Text);
        Assert.Contains("A cost was given for one more drone, which this scenario has no use for.", priced.Text);
        Assert.Equal(("For the money", "No option that was tried has a cost."), (unpriced.Heading, unpriced.Finding));
    }

    // The worlds that measure gain 10 and 12: a mean of 11 with a standard error of 1, and Student's t is 12.706.
    [Fact]
    public void A_gain_and_its_interval_have_one_unit() =>
        Assert.Contains(
            "+11.0 people (95% interval -1.7 to +23.7 people), or +5.5%",
            Report(Usual with { Runs = 4 }, (arm, seed) => arm.Investment == "truck" ? 208 + seed : 200)[0].Text
        );

    [Fact]
    public void A_winner_by_luck_is_measured_in_other_worlds() =>
        Assert.Contains(
            "No option tried brings a clear gain: the likeliest, one more supply team, changes the result by 0.0 people",
            Report(Usual with { Runs = 8 }, (arm, seed) => arm.Investment == "truck" && seed % 2 == 1 ? 500 : 50)[
                0
            ].Text
        );

    [Fact]
    public void A_site_that_loses_is_neither_first_nor_on_the_map()
    {
        var sections = Report(Usual with { Runs = 4 }, (arm, _) => arm.InvestedAt is null ? 50 : 40);

        Assert.DoesNotContain(sections[0].Charts, chart => chart.IsMap);
        Assert.All(sections[1..], section => Assert.StartsWith("No site tried brings a clear gain", section.Finding));
    }

    [Fact]
    public void A_new_depot_adds_no_stock()
    {
        var scenario = BuiltIn("mountain-valley");
        var changed = Investments.Depot.Make(scenario, InvestmentSites.Depots(scenario).First());
        Assert.Equal([8193.5, 8193.5], changed.SupplyPoints.Select(point => point.StockKg));
    }
}
