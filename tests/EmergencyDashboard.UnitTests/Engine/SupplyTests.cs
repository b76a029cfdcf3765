using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.UnitTests.Engine;

public class SupplyTests
{
    private static readonly Scenario Together = Small("A:200", "", Assessor("A"), Supplier("A")) with
    {
        Demand = new(Sigma: 50),
    };

    [Fact]
    public void Rescued_is_the_useful_part_times_survival_at_the_end_and_the_rest_is_wasted()
    {
        var scenario = Small("A:0 B:200", "A-B:60", Supplier("A")) with
        {
            Material = new(),
            Survival = new(0.8, -0.01, 2, 0.1),
        };
        var measures = Finish(scenario, need: [0, 150]).Measure();
        Assert.Equal(3, measures.CompletionHours, 1e-9);
        Assert.Equal(150 * ((0.8 * Math.Exp(-0.09)) + 0.1), measures.Rescued, 1e-9);
        Assert.Equal(252, measures.DeliveredKg, 1e-9);
        Assert.Equal(63, measures.WastedKg, 1e-9);
    }

    // The report comes after 1 h, when 100 of the 200 have been handed out.
    [Theory]
    [InlineData(300, 1000, 300)]
    [InlineData(300, 250, 250)]
    [InlineData(150, 1000, 150)]
    [InlineData(40, 1000, 100)]
    public void A_report_resizes_the_order_within_stock_and_what_is_handed_out(
        double actual,
        double stock,
        double delivered
    )
    {
        var visit = Assert.Single(
            Finish(Together with { SupplyPoints = [new("P", stock)] }, need: [actual]).Deliveries()
        );
        Assert.Equal(delivered, visit.Kg, 1e-9);
        Assert.Equal(delivered / 100, visit.EndHour, 1e-9);
    }

    [Theory]
    [InlineData(209, 1)]
    [InlineData(212, 2)]
    public void A_served_zone_reopens_only_when_its_need_rises_by_more_than_five_percent(
        double actual,
        int deliveries
    ) =>
        Assert.Equal(
            deliveries,
            Finish(Together with { Teams = [Assessor("A", minutes: 1), Supplier("A")] }, need: [actual])
                .Deliveries()
                .Length
        );

    [Fact]
    public void Stock_comes_first_from_the_point_that_serves_the_fewest_open_zones()
    {
        var scenario = Small("A:100 B:100", "A-B:60", Supplier("A")) with
        {
            SupplyPoints = [new("wide", 100), new("local", 100, Serves: ["A"])],
        };
        Assert.Equal(200, Finish(scenario, Plan("ST1:A,B")).Measure().Rescued, 1e-9);
    }

    [Fact]
    public void A_delivery_cut_short_by_stock_is_topped_up_when_more_arrives()
    {
        var scenario = Small("A:200", "", Supplier("A")).With(new ChangeStock("P", 500) { AtHour = 5 }) with
        {
            SupplyPoints = [new("P", 120)],
        };
        Assert.Equal(
            [(120, 1.2), (80, 5.8)],
            Finish(scenario).Deliveries().Select(visit => (Math.Round(visit.Kg), Math.Round(visit.EndHour, 6)))
        );
    }

    [Fact]
    public void Work_that_is_unfinished_at_the_horizon_counts_for_nothing()
    {
        var mission = Finish(Small("A:100 B:300", "A-B:60", Supplier("A")) with { HorizonHours = 4 }, Plan("ST1:A,B"));
        Assert.Equal(100, mission.Measure().Rescued, 1e-9);
        Assert.Equal([null, "Time ran out before a delivery was finished."], UnservedReasons.Of(mission));
    }

    [Fact]
    public void Satisfaction_measures_leave_out_junctions_and_an_island_is_unserved_with_its_reason()
    {
        var mission = Finish(
            Small("A:100 B:100 J:0 Island:100", "A-B:60 A-J:5", Supplier("A")),
            need: [100, 200, 0, 100]
        );

        // Satisfactions 1, 0.5 and 0: the mean absolute difference is 4/9, over twice the mean.
        Assert.Equal(4.0 / 9, mission.Measure().SatisfactionGini, 1e-9);
        Assert.Equal(0, mission.Measure().LowestSatisfaction);
        Assert.Contains("unreachable", UnservedReasons.Of(mission)[3]);
    }

    [Fact]
    public void Forecast_error_averages_each_decisions_estimate_against_the_final_count()
    {
        var policy = new FuncPolicy(_ => 0, decision => decision.Situation.Hour == 0 ? 150 : 130);
        var mission = new PreparedScenario(Small("A:100 B:100", "A-B:60", Supplier("A"))).Run(
            policy,
            1,
            Recording.Forecasts
        );
        Assert.Equal((50 + 30) / 2.0 / 200, mission.Measure().ForecastError.Value, 1e-9);
    }

    [Fact]
    public void With_drift_a_zone_is_assessed_again()
    {
        var scenario = Small("A:100", "", Assessor("A")) with { Demand = new(DriftSigma: 0.05), HorizonHours = 10 };
        Assert.Equal([0, 4, 8], Finish(scenario).Journal.Visits.Select(visit => visit.StartHour));
    }
}
