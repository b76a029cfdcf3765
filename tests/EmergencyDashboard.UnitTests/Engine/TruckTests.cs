using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.UnitTests.Engine;

public class TruckTests
{
    private static Scenario Depot(string zones, string links, string start, double stock = 1000) =>
        Small(zones, links, Supplier(start) with { CapacityKg = 150 }) with
        {
            SupplyPoints = [new("P", stock, "D", LoadMinutes: 30)],
        };

    private static (string, double, double)[] Trips(Mission mission) =>
        [.. mission.Deliveries().Select(visit => (visit.Zone, Math.Round(visit.Kg, 6), Math.Round(visit.EndHour, 6)))];

    [Fact]
    public void A_truck_starts_full_at_a_supply_point_and_goes_back_for_the_rest_of_a_large_zone() =>
        Assert.Equal(
            [("A", 150, 2.5), ("A", 50, 5.5)],
            Trips(Finish(Depot("D:0 A:200", "D-A:60", "D"), Plan("ST1:A")))
        );

    [Fact]
    public void Elsewhere_it_starts_empty_and_loads_on_the_way()
    {
        var mission = Finish(Depot("S:0 D:0 A:100", "S-D:60 D-A:60 S-A:10", "S"));
        Assert.Equal([("A", 100, 3.5)], Trips(mission));
        Assert.Equal(
            "ST1 has loaded 150 kg at P and carries 150 kg.",
            Assert.Single(mission.Events(EventKind.Loaded)).Text
        );
        Assert.Equal(
            [Occupation.Driving, Occupation.Loading, Occupation.Driving, Occupation.Working, Occupation.Waiting],
            mission.Journal.Timeline.Changes.Select(change => change.Occupation)
        );
    }

    [Fact]
    public void What_it_does_not_hand_out_stays_on_board_for_the_next_zone() =>
        Assert.Equal(
            [("A", 100, 2), ("B", 50, 3)],
            Trips(Finish(Depot("D:0 A:100 B:50", "D-A:60 A-B:30", "D", stock: 150), Plan("ST1:A,B")))
        );

    [Fact]
    public void A_report_raises_its_order_only_as_far_as_its_load()
    {
        var scenario = Depot("D:0 A:100", "D-A:60", "D") with { Demand = new(Sigma: 50) };
        Assert.Equal(
            [("A", 150, 2.5), ("A", 30, 5.3)],
            Trips(Finish(scenario with { Teams = scenario.Teams.Add(Assessor("A")) }, need: [0, 180]))
        );
    }

    [Fact]
    public void A_truck_with_nowhere_to_load_is_an_error() =>
        Assert.Contains(
            "nowhere to load",
            Assert.Single(ScenarioValidator.Check(Small("A:1", "", Supplier("A") with { CapacityKg = 5 }))).Cause
        );

    [Fact]
    public void Every_policy_serves_a_district_by_truck()
    {
        var scenario = Depot("D:0 A:200 B:320", "D-A:60 A-B:30", "A");
        Assert.All(PolicyCatalog.BuiltIns, policy =>
            Assert.InRange(
                Finish(scenario, policy.Create(new PreparedScenario(scenario))).Truth.Rescued,
                260,
                520 + 1e-9
            )
        );
    }
}
