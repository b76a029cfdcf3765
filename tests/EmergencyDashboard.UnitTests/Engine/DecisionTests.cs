using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.UnitTests.Engine;

public class DecisionTests
{
    private static Decision First(Scenario scenario)
    {
        var mission = Begin(scenario);
        Assert.True(mission.RunToDecision());
        return mission.Decision;
    }

    [Fact]
    public void Three_routes_are_offered_and_one_that_is_slower_and_no_safer_is_not()
    {
        var decision = First(
            Small("A:0 B:100", "A-B-fast:60:0.5 A-B-middle:70:0.1 A-B-safe:200 A-B-poor:90:0.5", Assessor("A"))
        );
        Assert.Equal(
            [
                [0],
                [1],
                [2],
            ],
            decision.Options.ToArray().Select(option => decision.LinksOf(option))
        );
        Assert.Equal([0.5, 0.1, 0], decision.Options.ToArray().Select(option => Math.Round(option.Risk, 9)));
    }

    [Fact]
    public void A_path_through_other_zones_beats_a_slower_direct_link()
    {
        var decision = First(Small("A:0 J:0 B:100", "A-B:100 A-J:30 J-B:30", Assessor("A")));
        Assert.Equal([1, 2], decision.LinksOf(Assert.Single(decision.Options.ToArray())));
    }

    [Fact]
    public void Orders_are_all_three_quarters_or_half_of_the_need() =>
        Assert.Equal(
            [200, 150, 100],
            First(Small("A:200", "", Supplier("A"))).Options.ToArray().Select(option => option.People.Count)
        );

    [Fact]
    public void An_order_is_no_larger_than_the_stock_behind_it() =>
        Assert.Equal(
            [120, 100],
            First(Small("A:200", "", Supplier("A")) with { SupplyPoints = [new("P", 120)] })
                .Options.ToArray()
                .Select(option => option.People.Count)
        );

    [Fact]
    public void Zones_that_are_taken_cut_off_or_without_stock_are_masked_and_waiting_needs_another_team_at_work()
    {
        var mission = Begin(
            Small("A:100 B:100 Island:100 Dry:100", "A-B:60 A-Dry:60", Supplier("A"), Supplier("A", "ST2")) with
            {
                SupplyPoints = [new("P", 1000, Serves: ["A", "B", "Island"])],
            }
        );
        mission.RunToDecision();
        Assert.Equal([0, 1], mission.Decision.Options.ToArray().Select(option => option.Zone).Distinct());
        mission.Choose(0);
        mission.RunToDecision();
        Assert.Equal(
            [1, TeamStatus.NoZone],
            mission.Decision.Options.ToArray().Select(option => option.Zone).Distinct()
        );
    }

    [Fact]
    public void Assessment_teams_decide_before_supply_teams() =>
        Assert.Equal("AT1", First(Small("A:100", "", Supplier("A"), Assessor("A"))).Team.Team.Id);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Myopic_takes_the_largest_zone_and_rate_the_most_for_each_hour(bool supplies)
    {
        var scenario = Small("A:0 Near:100 Far:300", "A-Near:10 A-Far:600", supplies ? Supplier("A") : Assessor("A"));
        Assert.Equal("Far", Finish(scenario, new MyopicPolicy()).Journal.Visits[0].Zone);
        Assert.Equal("Near", Finish(scenario, new RatePolicy()).Journal.Visits[0].Zone);
    }

    [Fact]
    public void Under_rate_an_assessor_follows_a_supply_team_to_its_zone()
    {
        var scenario = Small("A:10 B:200 C:220", "A-B:60 A-C:60", Assessor("A"), Supplier("B", minutes: 1));
        var assessed = Finish(scenario).Journal.Visits.Where(visit => visit.Team == "AT1").Select(visit => visit.Zone);
        Assert.Equal(["A", "B", "C"], assessed);
    }
}
