using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;

namespace EmergencyDashboard.UnitTests.Search;

/// <summary>One part of search makes up for another, so each of these cases leaves only one that can pass it.</summary>
public class SearchPartTests
{
    [Fact]
    public void A_rehearsal_overrules_a_poor_plan_and_the_greedy_order_of_rate()
    {
        // Rate and the plan both start with Near, which leaves no time for Far.
        var scenario = Small("Home:0 Near:100 Far:150", "Home-Near:60 Home-Far:120", Supplier("Home", minutes: 0)) with
        {
            HorizonHours = 3,
        };
        var mission = Begin(scenario);
        mission.RunToDecision();
        var nearFirst = new Plan(
            [
                [1, 2],
            ],
            [1, 1, 1],
            new PlanningProblem(mission.Situation, null)
        );

        var ranked = Rehearsal.Hold(mission.Decision, nearFirst);

        Assert.Equal(
            [(2, 150), (1, 100)],
            ranked.Select(each => (mission.Decision.Options[each.Option].Zone, each.Score)).Distinct().Take(2)
        );
    }

    [Fact]
    public void A_small_mission_gives_the_rehearsed_scores_as_its_reasons()
    {
        var mission = Begin(Small("Home:0 A:100 B:150", "Home-A:60 Home-B:120", Supplier("Home")));
        mission.RunToDecision();

        var appraisal = new SearchPolicy().Appraise(mission.Decision);

        Assert.EndsWith("rehearsed in imagined worlds", appraisal.Measure);
        Assert.Equal(250, appraisal.Values.Max());
    }

    [Fact]
    public void The_plan_alone_passes_by_a_near_zone_that_would_cost_a_larger_one()
    {
        var scenario = Small("Home:0 Near:100 Far:150", "Home-Near:60 Home-Far:120", Supplier("Home", minutes: 0));
        var mission = Begin(scenario with { HorizonHours = 3 });
        mission.RunToDecision();

        Assert.Equal(150, Planner.Current(mission.Decision, isShared: false).ExpectedRescued, 1e-9);
    }

    [Fact]
    public void News_of_a_closed_road_changes_the_plan()
    {
        // Fairness rules rehearsals out. With A-B closed, B lies beyond C.
        var scenario = Small("Home:0 A:100 B:100 C:100", "Home-A:60 A-B:60 A-C:90 B-C:60", Supplier("Home"))
            .With(new CloseLink("A-B", Announced: true) { AtHour = 0.5 }) with
        {
            Survival = new(1, -0.1, 1),
            EquityWeight = 0.01,
        };

        Assert.Equal(["A", "C", "B"], Finish(scenario, new SearchPolicy()).Deliveries().Select(visit => visit.Zone));
    }

    [Fact]
    public void Trucks_that_never_reload_are_planned_the_only_split_that_fits_their_loads()
    {
        // Powers of two add up to a load in only one way, and the load here is that of every other zone.
        var zones = Enumerable.Range(0, 10).Select(zone => $"Z{zone}:{1 << zone}");
        var links = Enumerable.Range(0, 10).Select(zone => $"Home-Z{zone}:10");
        Team[] trucks =
        [
            Supplier("Home", "ST1", 0) with
            {
                CapacityKg = 341,
            },
            Supplier("Home", "ST2", 0) with
            {
                CapacityKg = 682,
            },
        ];
        var scenario = Small($"Home:0 {string.Join(' ', zones)}", string.Join(' ', links), trucks);
        var mission = Begin(scenario with { SupplyPoints = [new("P", 1023, "Home")], Survival = new(1, -0.001, 1) });
        mission.RunToDecision();

        var plan = Planner.Current(mission.Decision, isShared: false).Plan;

        Assert.Equal([1, 3, 5, 7, 9], plan.Routes[0].Order());
    }

    [Fact]
    public void Missions_that_open_alike_get_the_very_same_first_plan()
    {
        var scenario = Small("A:100 B:123", "A-B:47", Supplier("A"));

        Assert.Same(FirstPlan(), FirstPlan());

        PolicyMemory FirstPlan()
        {
            var mission = Begin(scenario);
            mission.RunToDecision();
            new SearchPolicy().Choose(mission.Decision);
            return mission.Situation.Memory;
        }
    }
}
