using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;

namespace EmergencyDashboard.UnitTests.Engine;

/// <summary>Missions with goods whose figures were worked out on paper.</summary>
public class GoodsByHandTests
{
    public static TheoryData<string> Policies => ["rate", "myopic", "search", "hindsight"];

    [Theory]
    [MemberData(nameof(Policies))]
    public void Rations_run_out_and_the_second_starts_when_the_first_ends(string policy)
    {
        var scenario = Relief("T:0 N:100", "T-N:60", hours: 72, stockKg: 200, Truck("T", 100, minutes: 0.6));
        var mission = Run(scenario with { Goods = [new Good("kit", "Food", 1) { LastsHours = 24 }] }, policy);

        // The first job runs from hour 1 to 2, so all are fed from 1.5 to 25.5, and then to 49.5: 200 of 300 person-days.
        var results = GoodsResults.Of(mission);
        Assert.Equal(
            (200, 300, 100),
            (
                Math.Round(results.Goods[0].CoveredPersonDays, 6),
                results.Goods[0].NeededPersonDays,
                Math.Round(results.Goods[0].Reached, 6)
            )
        );
        Assert.Equal([1, 1, 0], results.Days.Select(day => Math.Round(day.Share(0), 6)));
        Assert.Equal(300 * ((2.0 / 3) + (0.5 * 2 / 3 / 3)), mission.Measure().Rescued, 1e-6);

        // The next ration may be given in the last third of the first.
        Assert.InRange(mission.Deliveries()[1].EndHour, 17.5, 26);
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_truck_stops_for_the_night_and_goes_on_from_that_spot(string policy)
    {
        var mission = Run(ScenarioFile.Parse("one.json", ReliefDistrict.OneTrip).Scenario, policy);

        // Hour 0 is 16:00, so 06:30 to 07:30 on day 2 is hours 14.5 to 15.5.
        var visit = Assert.Single(mission.Deliveries());
        Assert.Equal(
            [14.5, 15.5, 500, 200],
            new[] { visit.StartHour, visit.EndHour }.Concat(visit.Goods).Select(value => Math.Round(value, 6))
        );
        var (food, shelter) = (48.0 / 104, 89.0 / 104);
        Assert.Equal(
            100.0 * 104 / 24 * (food + (0.5 * food * (1 - food)) + shelter + (0.5 * shelter * (1 - shelter))),
            mission.Measure().Rescued,
            1e-6
        );
        Assert.Equal(1, mission.Measure().PlacesWithNothing);
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_truck_feeds_a_tractor_through_a_hub(string policy)
    {
        var mission = Run(TruckAndTractor(tractorFromHour: 3), policy);

        // The truck unloads at hour 2. The tractor hands out 150 kg from 3.5 to 4, and again from 5 to 5.5.
        var unloading = Assert.Single(mission.Events(EventKind.Unloaded));
        Assert.Equal(("Truck", "H", 2), (unloading.Team, unloading.Zone, unloading.Hour));
        Assert.Equal(
            [("Tractor", 3.5, 150), ("Tractor", 5, 150)],
            mission.Deliveries().Select(visit => (visit.Team, Math.Round(visit.StartHour, 6), Math.Round(visit.Kg, 6)))
        );
        Assert.Equal(150 * (44.25 + 42.75) / 24, GoodsResults.Of(mission).Goods[0].CoveredPersonDays, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_slow_tractor_waits_at_its_hub_for_a_truck_that_is_sooner_than_its_own_trip_to_the_store(string policy)
    {
        var mission = Run(TruckAndTractor(tractorFromHour: 0), policy);

        // To the store and back would take it 16 hours.
        Assert.Equal([2.5, 4], mission.Deliveries().Select(visit => Math.Round(visit.StartHour, 6)));
    }

    // Whenever fewer than 900 are in need, the slow team's load covers them all, and the quick team finds nobody.
    [Fact]
    public void A_team_that_finds_nobody_due_does_not_try_again_and_again_at_the_same_moment()
    {
        var scenario = ScenarioFile
            .Parse(
                "two.json",
                """
                {"formatVersion": 3, "name": "Two at one place", "rules": "operational", "aim": "relief", "horizonHours": 48,
                 "demand": {"distribution": "lognormal", "sigma": 0.2},
                 "goods": [{"id": "food", "name": "Food", "kgPerPerson": 1}],
                 "zones": [{"id": "T", "nominalNeed": 0}, {"id": "N", "nominalNeed": 1000}],
                 "links": [{"from": "T", "to": "N", "minutes": 60}],
                 "supplyPoints": [{"id": "P", "zone": "T", "stock": {"food": 5000}}],
                 "teams": [{"id": "Slow", "kind": "supply", "start": "T", "minutesPerPerson": 0.2, "capacityKg": 900},
                           {"id": "Quick", "kind": "supply", "start": "T", "minutesPerPerson": 0.01, "capacityKg": 900}]}
                """
            )
            .Scenario;
        var prepared = new PreparedScenario(scenario);
        var foundNobody = 0;

        for (var seed = 1; seed <= 200; seed++)
        {
            var visits = prepared.Run(new RatePolicy(), seed, Recording.Journal).Journal.Visits;
            var empty = visits
                .Where(visit => visit.EndHour == visit.StartHour)
                .Select(visit => (visit.Team, visit.EndHour))
                .ToArray();
            // One may end the trip there, and one more be ordered on the spot.
            Assert.All(empty.CountBy(visit => visit), moment => Assert.InRange(moment.Value, 1, 2));
            foundNobody += empty.Length;
        }
        Assert.True(foundNobody > 10);
    }

    [Fact]
    public void Scarce_stock_is_shared_with_a_roadless_village_by_search_and_not_by_rate()
    {
        var porters = new Team("Porters", TeamKind.Supply, "T", 0, 30) { Travel = Travel.Foot };
        var scenario = Relief(
            "T:0 N:900 R:100",
            "T-N:30 T-R:600",
            hours: 96,
            stockKg: 200,
            Truck("T", 1000, minutes: 0),
            porters
        );
        scenario = scenario with
        {
            Fairness = 0,
            Links = [scenario.Links[0], scenario.Links[1] with { IsFootOnly = true, WalkMinutes = 600 }],
        };

        var (byRate, bySearch) = (Run(scenario, "rate"), Run(scenario, "search"));

        // A kit lasts 95.5 hours in N and 86 in R, so without fairness R gets just over its tenth.
        Assert.Equal((1, 200 * 95.5 / 24), (byRate.Measure().PlacesWithNothing, byRate.Measure().Rescued));
        var kits = bySearch.Deliveries().Where(visit => visit.Zone == "R").Sum(visit => visit.Kg);
        Assert.InRange(kits, 10, 10.5);
        Assert.Equal(0, bySearch.Measure().PlacesWithNothing);
        Assert.Equal((((200 - kits) * 95.5) + (kits * 86)) / 24, bySearch.Measure().Rescued, 1e-6);
        Assert.Equal(200 * 95.5 / 24, ResponseBound.Of(new PreparedScenario(scenario), 1), 1e-3);
    }

    private static Scenario TruckAndTractor(double tractorFromHour)
    {
        var tractor = new Team("Tractor", TeamKind.Supply, "H", 0.2, 150)
        {
            Vehicle = Vehicle.Light,
            SpeedFactor = 0.25,
            FromHour = tractorFromHour,
        };
        var scenario = Relief(
            "T:0 H:0 V:300",
            "T-H:120 H-V:7.5",
            hours: 48,
            stockKg: 300,
            Truck("T", 1000, minutes: 0),
            tractor
        );
        return scenario with
        {
            Links = [scenario.Links[0], scenario.Links[1] with { IsLightOnly = true }],
            SupplyPoints = [.. scenario.SupplyPoints, new SupplyPoint("Hub", 0, "H", LoadMinutes: 0)],
        };
    }

    private static Team Truck(string start, double kg, double minutes) =>
        new("Truck", TeamKind.Supply, start, minutes, kg);

    private static Mission Run(Scenario scenario, string policy)
    {
        Assert.DoesNotContain(ScenarioValidator.Check(scenario), problem => !problem.IsWarning);
        var prepared = new PreparedScenario(scenario);
        return prepared.Run(PolicyCatalog.BuiltIn(policy).Create(prepared), 1, Recording.Journal);
    }
}
