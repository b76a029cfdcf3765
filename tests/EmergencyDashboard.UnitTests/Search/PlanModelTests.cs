using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;

namespace EmergencyDashboard.UnitTests.Search;

/// <summary>What a plan expects, on cases that can be worked out on paper.</summary>
public class PlanModelTests
{
    /// <summary>A truck for 10 people. The road takes 6 minutes each way, and a load 6 minutes to hand out.</summary>
    private static Scenario Shuttle(int people) =>
        Small($"Depot:0 Town:{people}", "Depot-Town:6", Supplier("Depot") with { CapacityKg = 10 }) with
        {
            SupplyPoints = [new SupplyPoint("P", people, "Depot") { LoadMinutes = 0 }],
        };

    private static double Expected(Scenario scenario)
    {
        var mission = Begin(scenario);
        mission.RunToDecision();
        var policy = new SearchPolicy();
        return policy.Forecast(mission.Decision, policy.Choose(mission.Decision));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_truck_plans_all_of_its_101_trips(bool isOperational)
    {
        var scenario = isOperational ? Shuttle(1005).Operational() : Shuttle(1005);

        Assert.Equal(1005, Expected(scenario), 1e-6);
    }

    // Loads end at 0.2, 0.5, 0.8 hours and so on. The 41st is half handed out at 12.15 hours.
    [Theory]
    [InlineData(false, 400)]
    [InlineData(true, 405)]
    public void Trips_stop_at_the_horizon_and_the_rules_say_what_the_last_counts(bool isOperational, double people)
    {
        var scenario = Shuttle(1000) with { HorizonHours = 12.15 };

        // A plan keeps travel times in single precision.
        Assert.Equal(people, Expected(isOperational ? scenario.Operational() : scenario), 1e-3);
    }

    [Fact]
    public void Each_trip_is_worth_the_survival_at_its_own_hour()
    {
        var byTrip = Enumerable.Range(0, 100).Sum(trip => 10 * Math.Exp(-0.05 * (0.2 + (0.3 * trip))));

        Assert.Equal(byTrip, Expected(Shuttle(1000) with { Survival = new(1, -0.05, 1) }), 0.01);
    }

    [Fact]
    public void Stock_is_counted_in_the_people_whom_it_supplies()
    {
        var scenario = Small("A:100 B:100", "A-B:60", Supplier("A")) with
        {
            SupplyPoints = [new("P", 600)],
            Material = new Material(4, 1, 0),
        };

        Assert.Equal(150, Expected(scenario), 1e-6);
    }

    [Fact]
    public void A_town_is_planned_for_every_team_that_can_share_it()
    {
        var scenario = Small("A:3000", "", Supplier("A"), Supplier("A", "ST2"), Supplier("A", "ST3")).Operational() with
        {
            HorizonHours = 8,
        };
        var mission = Begin(scenario);
        mission.RunToDecision();

        // Three teams hand out to 100 people an hour each.
        Assert.Equal(2400, Planner.Current(mission.Decision, isShared: false).ExpectedRescued, 1e-6);
    }

    [Fact]
    public void An_assessor_is_planned_first_to_the_zone_whose_order_its_report_corrects()
    {
        var scenario = Small(
            "Home:0 Sure:300 Unsure:300",
            "Home-Sure:10 Home-Unsure:20",
            Supplier("Home", minutes: 0.3),
            Assessor("Home")
        );
        Zone[] zones = [scenario.Zones[0], scenario.Zones[1] with { Sigma = 0.001 }, scenario.Zones[2]];
        var mission = Begin(
            scenario with
            {
                Zones = [.. zones],
                Demand = new(NeedDistribution.Lognormal, 0.8),
                Survival = new(1, -0.01, 1),
            }
        );
        mission.RunToDecision();

        Assert.Equal([2, 1], Planner.Current(mission.Decision, isShared: false).Plan.Routes[1]);
    }
}
