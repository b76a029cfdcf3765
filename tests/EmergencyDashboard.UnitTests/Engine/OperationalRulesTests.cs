using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Narration;
using MathNet.Numerics;

namespace EmergencyDashboard.UnitTests.Engine;

/// <summary>Each operational rule on a case that can be worked out on paper.</summary>
public class OperationalRulesTests
{
    private static Team[] Suppliers(int count, double minutes = 0.6) =>
        [.. Enumerable.Range(1, count).Select(number => Supplier("A", $"ST{number}", minutes))];

    [Theory]
    [InlineData("myopic")]
    [InlineData("rate")]
    [InlineData("search")]
    [InlineData("hindsight")]
    public void Four_teams_reach_a_whole_town_of_30000(string policy)
    {
        var town = Small("A:0 B:30000", "A-B:60", Suppliers(4, minutes: 0.4)).Operational() with { Survival = new() };
        var prepared = new PreparedScenario(town);

        var measures = prepared.Run(PolicyCatalog.BuiltIn(policy).Create(prepared), 1).Measure();

        // 600 people an hour from hour 1 to hour 51.
        Assert.Equal(30_000, measures.Reach.People, 1e-6);
        Assert.Equal(22_033, measures.Rescued, 220.0);
        Assert.Equal((600 * 23, 600 * 47), (Math.Round(measures.Reach.By24), Math.Round(measures.Reach.By48)));
        Assert.Equal(26, measures.Reach.MeanHoursToHelp.Value, 0.1);
    }

    [Theory]
    [InlineData(-0.0001, 2)]
    [InlineData(-1e-12, 1)]
    [InlineData(-0.3, 0.5)]
    [InlineData(-2, 3)]
    [InlineData(0, 2)]
    public void Each_person_counts_by_the_curve_at_the_moment_of_being_served(double b, double c)
    {
        var curve = new SurvivalCurve(0.7, b, c, 0.1);
        var mission = Finish(Small("A:0 B:500", "A-B:60", Supplier("A")).Operational() with { Survival = curve });

        var expected =
            100 * Integrate.OnClosedInterval(hour => (0.7 * Math.Exp(b * Math.Pow(hour, c))) + 0.1, 1, 6, 1e-12);
        Assert.Equal(expected, mission.Measure().Rescued, 1e-7);
    }

    [Fact]
    public void Help_shows_while_it_is_handed_out_and_work_cut_short_counts()
    {
        var scenario = Small("A:0 B:500", "A-B:60", Supplier("A")).Operational();
        var watched = Begin(scenario);
        watched.AdvanceTo(2.5, new RatePolicy());

        Assert.Equal(150, watched.Measure().Reach.People, 1e-9);
        Assert.Equal(0.3, watched.Measure().LowestSatisfaction, 1e-9);
        Assert.Equal(200, Finish(scenario with { HorizonHours = 3 }).Measure().Rescued, 1e-9);
        Assert.Equal(300, Finish(scenario.With(new LoseTeam("ST1") { AtHour = 4 })).Measure().Rescued, 1e-9);
    }

    [Fact]
    public void A_zone_takes_no_more_teams_than_it_allows()
    {
        var open = Small("A:0 B:3600", "A-B:60", Suppliers(3)).Operational();
        var narrow = open with { Zones = open.Zones.SetItem(1, open.Zones[1] with { MaxTeams = 2 }) };

        Assert.Equal(1 + 12, Finish(open).Measure().CompletionHours, 1e-9);
        Assert.Equal(1 + 18, Finish(narrow).Measure().CompletionHours, 1e-9);
    }

    [Fact]
    public void Setting_up_is_paid_once_for_a_visit_of_several_jobs()
    {
        var mission = Finish(Small("A:0 B:1500", "A-B:60", Supplier("A") with { MinutesPerZone = 30 }).Operational());

        Assert.Equal([600, 600, 300], mission.Deliveries().Select(visit => Math.Round(visit.Kg, 6)));
        Assert.Equal(1 + 0.5 + 15, mission.Measure().CompletionHours, 1e-9);
    }

    [Fact]
    public void A_team_stops_when_nobody_is_left_and_keeps_the_rest()
    {
        var scenario = Small("A:0 B:500", "A-B:60", Suppliers(1)).Operational() with
        {
            Demand = new Demand(NeedDistribution.Lognormal, 0.5),
            SupplyPoints = [new SupplyPoint("store", 1000)],
        };

        var mission = Finish(scenario, need: [0, 120]);

        Assert.Equal(2.2, mission.Measure().CompletionHours, 1e-9);
        Assert.Equal(880, mission.Situation.FreeStock[0].Kg, 1e-9);
        Assert.Equal(
            (120, 0),
            (Math.Round(mission.Situation.Zones[1].Need, 9), mission.Situation.Zones[1].Estimate.Spread)
        );
        Assert.EndsWith("Nobody is left waiting.", Assert.Single(mission.Events(EventKind.Delivered)).Text);
    }

    [Fact]
    public void A_team_reports_a_queue_and_stays_on_before_a_far_team_is_sent()
    {
        var scenario = Small("A:0 B:100", "A-B:600", Supplier("A", "Far"), Supplier("B", "Near")).Operational() with
        {
            Demand = new Demand(NeedDistribution.Lognormal, 1) { SupplyReportSigma = 0 },
        };

        var mission = Finish(scenario, need: [0, 400]);

        Assert.Equal(
            [("Near", 100), ("Near", 300)],
            mission.Deliveries().Select(visit => (visit.Team, Math.Round(visit.Kg)))
        );
        Assert.Equal(4, mission.Measure().CompletionHours, 1e-9);
    }

    [Fact]
    public void Without_assessors_a_passing_team_counts_a_hidden_surge()
    {
        var scenario = Small("A:0 J:0 B:100", "A-J:60 J-B:60", Supplier("A")).Operational();

        var mission = Finish(scenario.With(new Surge("J", 250, Announced: false) { AtHour = 0.5 }));

        Assert.Equal(350, mission.Measure().Reach.People, 1e-6);
    }

    [Fact]
    public void An_assessment_takes_its_time_for_the_zone_and_for_each_person()
    {
        var mission = Finish(
            Small("A:0 B:200", "A-B:60", Assessor("A") with { MinutesPerZone = 90, SpeedFactor = 2 }).Operational()
        );

        Assert.Equal(0.5 + 1.5 + 1, Assert.Single(mission.Journal.Visits).EndHour, 1e-9);
    }

    [Theory]
    [InlineData(nameof(RuleSet.Paper))]
    [InlineData(nameof(RuleSet.Operational))]
    public void Links_have_directions(string rules)
    {
        var scenario = Small("A:100 B:0 C:0", "A-B:30 B-C:60 A-C:45", Supplier("B")) with
        {
            Rules = Enum.Parse<RuleSet>(rules),
        };
        Scenario With(Link first) => scenario with { Links = scenario.Links.SetItem(0, first) };

        Assert.Equal(0.5, Arrival(scenario));
        Assert.Equal(1.5, Arrival(With(scenario.Links[0] with { MinutesBack = 90 })));
        Assert.Equal(1.75, Arrival(With(scenario.Links[0] with { IsOneWay = true })));

        static double Arrival(Scenario scenario) => Math.Round(Finish(scenario).Deliveries()[0].StartHour, 9);
    }

    [Fact]
    public void A_team_turns_back_from_a_blockage_on_a_one_way_link()
    {
        var scenario = Small("A:0 B:100 C:0", "A-B:60 A-C:60 C-B:60", Supplier("A")).Operational();
        scenario = scenario with { Links = scenario.Links.SetItem(0, scenario.Links[0] with { IsOneWay = true }) };

        var mission = Finish(scenario.With(new CloseLink("A-B", Announced: false)));

        Assert.Equal(1 + 2, mission.Deliveries()[0].StartHour, 1e-9);
    }

    [Fact]
    public void Teams_that_list_one_zone_in_a_plan_share_it_until_it_is_served()
    {
        var scenario = Small("A:0 B:2400 C:100", "A-B:60 B-C:60", Suppliers(2)).Operational();

        var mission = Finish(scenario, Plan("ST1:B,C", "ST2:B"));

        Assert.Equal(13 + 1 + 1, mission.Measure().CompletionHours, 1e-9);
    }

    [Fact]
    public void An_order_sheet_adds_up_to_the_believed_need()
    {
        var scenario = Small("A:0 B:1500 C:200", "A-B:60 B-C:60", Suppliers(2)).Operational() with
        {
            Demand = new Demand(NeedDistribution.Lognormal, 0.8) { AreaSigma = 1 },
        };
        scenario = scenario with { Zones = [.. scenario.Zones.Select(zone => zone with { Area = "All" })] };

        var orders = OrderSheet.Of(Begin(scenario), new RatePolicy()).SelectMany(sheet => sheet.Lines).ToList();

        Assert.Equal(1500, orders.Where(order => order.Zone == 1).Sum(order => order.Kg), 1e-6);
        Assert.Equal(200, orders.Where(order => order.Zone == 2).Sum(order => order.Kg), 1e-6);
    }

    [Fact]
    public void Under_the_paper_rules_people_are_reached_when_their_delivery_ends()
    {
        var reach = Finish(Small("A:0 B:2500", "A-B:60", Supplier("A"))).Measure().Reach;

        Assert.Equal(
            (2500, 0, 2500, 26),
            (reach.People, reach.By24, reach.By48, Math.Round(reach.MeanHoursToHelp.Value, 9))
        );
    }
}
