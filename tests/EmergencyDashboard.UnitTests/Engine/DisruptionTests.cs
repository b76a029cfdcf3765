using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.UnitTests.Engine;

public class DisruptionTests
{
    [Fact]
    public void A_copy_keeps_the_clock_and_lets_an_assessor_join()
    {
        var mission = Begin(Small("A:0 B:100", "A-B:60", Supplier("A")) with { HorizonHours = 1.5 });
        mission.AdvanceTo(1, new RatePolicy());
        var copy = mission.Copy(Recording.Journal);

        // The arrival at hour 1 has happened, so nothing can be put before it any more.
        Assert.Throws<ArgumentOutOfRangeException>(() => copy.Field.Schedule(new Message("Late.") { AtHour = 1 }));
        copy.Field.Schedule(new AddTeam(Assessor("A")) { AtHour = 1.2 });
        copy.RunToEnd(new RatePolicy());

        Assert.Equal("AT1", Assert.Single(copy.Events(EventKind.TeamAdded)).Team);
        Assert.True(copy.Copy().IsFinished);
        Assert.Single(mission.Situation.Teams.ToArray());
    }

    // One hour direct, or two by way of J; then an hour of handing out.
    private static readonly Scenario Detour = Small("A:0 J:0 B:100", "A-B:60 A-J:60 J-B:60", Supplier("A"));

    [Fact]
    public void A_team_meets_a_hidden_blockage_half_way_drives_back_and_replans()
    {
        var mission = Finish(Detour.With(new CloseLink("A-B", false) { AtHour = 0.2 }));
        Assert.Equal(0.5, Assert.Single(mission.Events(EventKind.Blocked)).Hour, 1e-9);
        var replan = Assert.Single(mission.Events(EventKind.Replanned));
        Assert.Equal(
            (1, 2, "ST1 goes to B by way of J instead: 2 h more."),
            (replan.Hour, replan.LostHours, replan.Text)
        );
        Assert.Equal(["A-B"], replan.OldRoute);
        Assert.Equal(["A-J", "J-B"], replan.Route);
        Assert.Equal(4, mission.Measure().CompletionHours, 1e-9);
        Assert.Equal(1.0 / 3, mission.Measure().BlockedRate, 1e-9);
    }

    [Theory]
    [InlineData(0.5, false, 4)]
    [InlineData(0.51, false, 2)]
    [InlineData(0, true, 3)]
    public void Whether_a_closure_costs_time_depends_on_where_the_team_is(
        double hour,
        bool announced,
        double completion
    ) =>
        Assert.Equal(
            completion,
            Finish(Detour.With(new CloseLink("A-B", announced) { AtHour = hour })).Measure().CompletionHours,
            1e-9
        );

    [Fact]
    public void A_team_whose_route_closes_ahead_gets_new_orders_at_its_next_zone()
    {
        var mission = Finish(
            Small("A:0 J:0 B:100", "A-J:60 J-B:60 J-B-slow:90", Supplier("A"))
                .With(new CloseLink("J-B", true) { AtHour = 0.2 })
        );
        var replan = Assert.Single(mission.Events(EventKind.Replanned));
        Assert.Equal((1, 0.5), (replan.Hour, replan.LostHours));
        Assert.Empty(mission.Events(EventKind.Blocked));
    }

    [Fact]
    public void An_assessment_reports_the_links_of_its_zone_and_spares_a_supply_team_the_blockage()
    {
        var scenario = Small("A:100 J:0 B:100", "A-B:60 A-J:60 J-B:60", Assessor("A"), Supplier("A"))
            .With(new CloseLink("A-B", false));
        var mission = Finish(scenario, Plan("AT1:A", "ST1:A,B"));
        Assert.Equal(0.5, Assert.Single(mission.Events(EventKind.LinkFoundClosed)).Hour, 1e-9);
        Assert.Equal((0, 4), (mission.Measure().BlockedRate, Math.Round(mission.Measure().CompletionHours, 9)));
    }

    [Theory]
    [InlineData(true, 100)]
    [InlineData(false, 0)]
    public void A_waiting_team_wakes_only_for_a_reopening_that_is_announced(bool announced, double rescued)
    {
        var scenario = Small("A:0 B:100", "A-B:60", Supplier("A"))
            .With(new CloseLink("A-B", true), new ReopenLink("A-B", announced) { AtHour = 3 });
        Assert.Equal(rescued, Finish(scenario).Measure().Rescued, 1e-9);
    }

    [Theory]
    [InlineData(true, 150)]
    [InlineData(false, 100)]
    public void A_surge_at_a_junction_is_served_only_if_headquarters_hears_of_it(bool announced, double rescued) =>
        Assert.Equal(
            rescued,
            Finish(Detour.With(new Surge("J", 50, announced) { AtHour = 5 })).Measure().Rescued,
            1e-9
        );

    [Fact]
    public void A_hidden_surge_is_noticed_by_a_team_then_counted_and_served()
    {
        var scenario = Small("A:200", "", Assessor("A"), Supplier("A"))
            .With(new Surge("A", 100, false) { AtHour = 1.5 });
        var mission = Finish(scenario);
        Assert.Equal([2, 4], mission.Deliveries().Select(visit => Math.Round(visit.EndHour, 9)));
        Assert.Equal(300, mission.Measure().Rescued, 1e-9);
    }

    [Fact]
    public void An_aftershock_breaks_only_links_within_reach_and_tells_nobody()
    {
        var mission = Finish(
            Small("A:0 B:0 C:0 D:0", "A-B:20 B-C:20 C-D:20", Supplier("A")).With(new Aftershock("A", 25, 1))
        );
        Assert.Equal([true, true, false], mission.Truth.Broken);
        Assert.Equal(LinkState.Unknown, mission.Situation.Link(0));
    }

    [Fact]
    public void A_lost_team_releases_its_zone_and_stock_to_one_that_joins()
    {
        var scenario = Detour.With(
            new LoseTeam("ST1") { AtHour = 1.5 },
            new AddTeam(Supplier("B", "ST2")) { AtHour = 1 }
        ) with
        {
            SupplyPoints = [new("P", 100)],
        };
        Assert.Equal(
            new Visit("ST2", "B", 1.5, 2.5, 100, 100) { Reached = 100, CountedFromHour = 2.5 },
            Assert.Single(Finish(scenario).Deliveries())
        );
    }

    [Fact]
    public void A_loss_of_stock_spares_what_is_reserved()
    {
        var mission = Finish(
            Detour.With(new ChangeStock("P", -1000) { AtHour = 0.5 }) with
            {
                SupplyPoints = [new("P", 130)],
            }
        );
        Assert.Equal((100, 0), (mission.Measure().DeliveredKg, mission.Situation.FreeStock[0].Kg));
    }

    [Fact]
    public void Without_assessment_an_added_assessment_team_stays_out()
    {
        var mission = new PreparedScenario(Detour.With(new AddTeam(Assessor("A"))), withAssessment: false).Run(
            new RatePolicy(),
            1
        );
        Assert.Equal(1, mission.Situation.Teams.Length);
    }
}
