using CsCheck;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.UnitTests.Engine;

public class NewTeamTests
{
    private static readonly Team Crew = new("RC1", TeamKind.Repair, "A", 0);

    private static Scenario Blocked(Scenario scenario, params string[] links) =>
        scenario.Operational().With([.. links.Select(link => new CloseLink(link, Announced: true))]) with
        {
            Survival = new(1, -0.01, 1),
        };

    // A tenth of a degree along the equator is 11.12 km.
    private static Scenario OnTheEquator(Scenario scenario) =>
        scenario with
        {
            Zones = [.. scenario.Zones.Select((zone, index) => zone with { Lat = 0, Lon = 0.1 * index })],
        };

    private static IEnumerable<(string, double)> Served(Mission mission) =>
        mission.Deliveries().Select(visit => (visit.Zone, Math.Round(visit.StartHour, 2)));

    [Theory]
    [InlineData("rate")]
    [InlineData("myopic")]
    [InlineData("search")]
    [InlineData("hindsight")]
    [InlineData("d3qn-per")]
    public void A_crew_clears_two_blockages_in_a_row_and_the_valley_is_served(string name)
    {
        var scenario = Blocked(Small("A:0 J:0 V:100", "A-J:60 J-V:60", Supplier("A"), Crew), "A-J", "J-V");
        var mission = Finish(scenario, PolicyCatalog.BuiltIn(name).Create(new PreparedScenario(scenario)));

        // Half an hour to the first and six to clear it; an hour on to the second, and six more.
        Assert.Equal(
            [("A-J", 6.5), ("J-V", 13.5)],
            mission.Events(EventKind.Cleared).Select(entry => (entry.Link, entry.Hour))
        );
        Assert.Equal([("V", 15.5)], Served(mission));
    }

    [Fact]
    public void A_repair_is_valued_by_the_people_behind_it_and_says_so()
    {
        var scenario = Blocked(
            Small("A:0 Few:10 J:0 Many:900", "A-Few:30 A-J:60 J-Many:60", Supplier("A"), Crew),
            "A-Few",
            "A-J",
            "J-Many"
        );
        var first = new PreparedScenario(scenario)
            .Run(new RatePolicy(), 1, Recording.Reasons)
            .Events(EventKind.Dispatched)[0];
        Assert.Equal("A-J", first.Link);
        Assert.EndsWith(
            "help reaches 900 people sooner, who are cut off now, after 6 h more of clearing beyond it",
            first.Reasons.Options[0].Text
        );
    }

    [Fact]
    public void A_crew_leaves_a_blockage_that_keeps_help_from_nobody_and_follows_a_plan_of_links()
    {
        var scenario = Blocked(Small("A:0 B:100 Empty:0", "A-B:60 A-Empty:60", Supplier("A"), Crew), "A-Empty");
        scenario = scenario with { Links = [.. scenario.Links.Select(link => link with { ClearHours = 2 })] };
        Assert.Empty(Finish(scenario).Events(EventKind.Cleared));
        Assert.Equal(2.5, Assert.Single(Finish(scenario, Plan("ST1:B", "RC1:A-Empty")).Events(EventKind.Cleared)).Hour);
        Assert.Contains("no link \"B\"", Assert.Single(Plan("RC1:B").Check(scenario)).Cause);
        Assert.Contains(Crew, new PreparedScenario(scenario, withAssessment: false).Teams);
    }

    [Fact]
    public void Headquarters_sees_a_valley_as_cut_off_only_while_it_knows_of_the_blockage()
    {
        var scenario = Small("A:0 V:100", "A-V:60", Supplier("A"), Crew)
            .Operational()
            .With(new CloseLink("A-V", Announced: false));
        var mission = Begin(scenario);
        bool IsCutOffAt(double hour)
        {
            mission.AdvanceTo(hour, new RatePolicy());
            return UnservedZones.CutOff(mission.Situation)[1];
        }

        Assert.Equal([false, true, false], new[] { 0.4, 0.6, 7.1 }.Select(IsCutOffAt).ToArray());
    }

    [Fact]
    public void A_helicopter_flies_straight_over_a_blockage_and_back_to_load()
    {
        var helicopter = Supplier("A", minutes: 0) with { Travel = Travel.Air, SpeedKmh = 22.239, CapacityKg = 60 };
        var scenario = OnTheEquator(Blocked(Small("A:0 J:0 V:100", "A-J:600 J-V:600", helicopter), "J-V")) with
        {
            SupplyPoints = [new("P", 500, "A", LoadMinutes: 30)],
        };
        Assert.Equal([("V", 1), ("V", 3.5)], Served(Finish(scenario)));
        Assert.Equal(
            [(SheetTask.HandOut, 2, 60), (SheetTask.Load, 0, 60), (SheetTask.HandOut, 2, 40)],
            OrderSheet.Of(Begin(scenario), new RatePolicy())[0].Lines.Select(line => (line.Task, line.Zone, line.Kg))
        );
    }

    [Fact]
    public void Porters_take_trails_pass_a_blockage_and_report_it()
    {
        var scenario = Small("A:0 J:0 V:100", "J-A:10 J-V:999", Supplier("A") with { Travel = Travel.Foot })
            .With(new CloseLink("J-A", Announced: false));
        Link[] links =
        [
            scenario.Links[0] with
            {
                Km = 8,
                IsOneWay = true,
            },
            scenario.Links[1] with
            {
                IsFootOnly = true,
                WalkMinutes = 90,
            },
        ];
        var mission = Finish(scenario with { Links = [.. links] });
        Assert.Equal([("V", 3.5)], Served(mission));
        Assert.Equal(1, Assert.Single(mission.Events(EventKind.LinkFoundClosed)).Hour);
    }

    [Fact]
    public void Flying_needs_coordinates()
    {
        var scenario = Small("A:0 V:100", "A-V:60", Supplier("A") with { Travel = Travel.Air });
        Assert.Equal("teams[0].travel", Assert.Single(ScenarioValidator.Check(scenario)).Place);
    }

    [Fact]
    public void With_any_mix_of_teams_a_mission_repeats_conserves_stock_and_comes_back_from_its_file() =>
        Trial
            .Of(RandomScenarios.WithNewTeams(Gen.OneOf(RandomScenarios.Any, RandomScenarios.Operational)))
            .ForAll(300, trial =>
            {
                var scenario = trial.PreparedScenario.Scenario;
                var text = ScenarioWriter.Write(scenario);
                Assert.Equal(text, ScenarioWriter.Write(ScenarioFile.Parse("s.json", text).Scenario));

                var watched = trial.Start();
                foreach (var hour in trial.Moments(watched))
                {
                    Assert.All(TeamViews.Of(watched), team => Assert.InRange(team.Progress, 0, 1));
                    var crews = watched.Situation.Teams.ToArray().Select(team => team.Blockage).OfType<int>().ToArray();
                    Assert.Equal(crews.Distinct(), crews);
                }

                Assert.Equal(trial.Run().Story(), watched.Story());
                var stock =
                    scenario.SupplyPoints.Sum(point => point.StockKg)
                    + scenario.Disruptions.OfType<ChangeStock>().Sum(change => Math.Max(0, change.Kg));
                Assert.True(scenario.SupplyPoints.IsEmpty || watched.Measure().DeliveredKg <= stock + 1e-6);
                Assert.True(watched.Measure().Reach.People <= watched.Truth.Zones.Sum(zone => zone.Need) + 1e-6);
            });
}
