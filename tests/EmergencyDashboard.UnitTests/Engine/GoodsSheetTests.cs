using CsCheck;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.Plans;

namespace EmergencyDashboard.UnitTests.Engine;

public class GoodsSheetTests
{
    private static readonly Scenario OneTrip = ScenarioFile.Parse("one.json", ReliefDistrict.OneTrip).Scenario;
    private static readonly Scenario WithHub = ScenarioFile.Parse("hub.json", ReliefDistrict.WithHub).Scenario;

    private static SheetTable[] Days(Scenario scenario, int team = 0, double hour = 0)
    {
        var mission = new PreparedScenario(scenario).Start(1);
        if (hour > 0)
            mission.AdvanceTo(hour, new RatePolicy());
        var sheet = OrderSheet.Of(mission, new RatePolicy())[team];
        return [.. new DailySheets(mission.Region, sheet).Tables(mission.Region.Calendar.DayAt(hour))];
    }

    [Theory]
    [InlineData(0, "Set off for =Near")]
    [InlineData(1, "Keep on to =Near")]
    public void A_driver_is_told_to_stop_for_the_night(double hour, string start) =>
        Assert.StartsWith(
            $"{start}. Stop for the night on the way, by 18:00.",
            (string?)Days(OneTrip, hour: hour)[0].Rows[^1][0]
        );

    [Fact]
    public void A_road_limited_to_light_vehicles_is_on_the_sheets_of_heavy_ones()
    {
        var scenario = WithHub with { Disruptions = [new LimitLink("T-H", Announced: true)] };

        Assert.Matches("light vehicles only, so not for this team: Town.Roadhead\\.", Days(scenario)[0].Opening);
        Assert.DoesNotContain("light vehicles", Days(scenario, team: 1)[0].Opening);
    }

    [Fact]
    public void A_crew_at_its_blockage_has_no_trip_on_either_day()
    {
        // It reaches the middle of the road at 17:00, and clears for one hour that day and five the next.
        var scenario = OneTrip with
        {
            Teams = OneTrip.Teams.Add(new Team("Crew", TeamKind.Repair, "T", 0) { Shift = OneTrip.Teams[0].Shift }),
            Disruptions = [new CloseLink("T-N", Announced: true)],
        };

        var days = Days(scenario, team: 1, hour: 1.5);

        Assert.Contains("Stop there for the night at 18:00", (string?)days[0].Rows.Single()[0]);
        Assert.Equal(["Already there", null, null, "11:00"], days[1].Rows.Single()[1..]);
    }

    [Fact]
    public void A_trip_through_the_night_is_on_both_days_and_its_goods_only_on_the_last()
    {
        const string Goods = "16 sacks of food and 22 boxes of shelter";
        var days = Days(OneTrip);
        Assert.Equal(
            ["Orders for Truck · Day 1, Sat 25 Apr", "Orders for Truck · Day 2, Sun 26 Apr"],
            days.Select(day => day.Title)
        );
        Assert.Equal(["Load at Town", "Already there", null, null, "16:30", Goods, 678.0, 678.0], days[0].Rows[0]);
        Assert.Equal(["Town → =Near", "16:30", "06:30, day 2", null, null, null, null], days[0].Rows[1][1..]);
        Assert.Contains($"It starts with {Goods} on board", days[1].Opening);
        Assert.Equal(
            ["Hand out at =Near", "Town → =Near", "16:30, day 1", "06:30", "07:30", Goods, 678.0, 0.0],
            days[1].Rows.Single()
        );
    }

    [Fact]
    public void A_unit_that_the_team_cannot_lift_is_given_in_kilograms()
    {
        var heavy = OneTrip with { Goods = OneTrip.Goods.SetItem(0, OneTrip.Goods[0] with { KgPerUnit = 1200 }) };
        Assert.Equal("500 kg of food and 22 boxes of shelter", Days(heavy)[0].Rows[0][5]);
    }

    [Fact]
    public void Whole_packs_add_up_and_never_pass_the_capacity()
    {
        Gen.Select(Gen.Int[1, 60], Gen.Int[1, 60], Gen.Int[300, 1500], Gen.Double[0, 70])
            .ForAll(25, drawn =>
            {
                var (sackKg, kitKg, capacity, hour) = drawn;
                var scenario = WithHub with
                {
                    Goods = [WithHub.Goods[0] with { KgPerUnit = sackKg }, WithHub.Goods[1] with { KgPerUnit = kitKg }],
                    Teams = WithHub.Teams.SetItem(1, WithHub.Teams[1] with { CapacityKg = capacity }),
                };
                var mission = new PreparedScenario(scenario).Start(1);
                mission.AdvanceTo(hour, new RatePolicy());
                var sheets = OrderSheet.Of(mission, new RatePolicy());
                Assert.Contains(sheets.SelectMany(sheet => sheet.Lines), line => line.Kg > 0);
                foreach (var sheet in sheets)
                {
                    long[] onBoard = [.. sheet.PacksOnBoard];
                    foreach (var line in sheet.Lines)
                    {
                        foreach (var (good, count) in line.Packs.Index())
                            onBoard[good] += line.Task == SheetTask.Load ? count : -count;
                        Assert.Equal(onBoard, line.PacksOnBoard);
                        Assert.All(onBoard.Concat(line.Packs), count => Assert.True(count >= 0));
                        Assert.InRange((onBoard[0] * sackKg) + (onBoard[1] * kitKg), 0, sheet.Team.CapacityKg.Value);
                    }
                }
            });
    }

    [Fact]
    public void A_drafted_plan_fills_the_hub_and_does_about_as_well_as_its_policy()
    {
        var plan = OwnPlan.For(Setup(WithHub), "Mine", default);
        Assert.Contains("hub:H", plan.Stops["Truck"]);
        Assert.True(plan.Stops["Tractor"].Count(stop => stop == "A") > 1);

        var prepared = plan.Prepared;
        var byPlan = prepared.Run(PlanFile.Parse("plan.json", plan.Text, WithHub), 1).Truth.Rescued;

        // A plan has no waits, so its tractor spends day 1 fetching a load from the town, while the hub is still empty.
        Assert.InRange(byPlan / prepared.Run(new RatePolicy(), 1).Truth.Rescued, 0.9, 1.2);
    }

    [Fact]
    public async Task A_plan_gives_the_same_result_from_the_library_and_from_its_file()
    {
        var plan = OwnPlan.For(Setup(WithHub), "Mine", default);
        using var folder = new TempFolder();
        await using var server = TestServices.On(folder, TimeProvider.System);
        var library = server.Get<PlanLibrary>();

        var stored = library.Get(library.Add(plan));
        var run = await Cli.RunAsync(
            "run",
            folder.Write("hub.json", ReliefDistrict.WithHub),
            "--policy",
            folder.Write("plan.json", stored.Text),
            "--no-bound",
            "--json"
        );

        Assert.True(Score(plan) > 0);
        Assert.Equal(Score(plan), Score(stored));
        Assert.Equal(Score(plan), run.Json.GetProperty("rescued").GetDouble());

        static double Score(OwnPlan own) => own.Prepared.Run(own.AsPolicy().Create(own.Prepared), 1).Truth.Rescued;
    }

    [Fact]
    public void Each_stop_of_a_plan_is_one_load()
    {
        var plan = PlanFile.Parse(
            "plan.json",
            """{"plan": {"Truck": ["hub:H"], "Tractor": ["B", "A", "B"]}}""",
            WithHub
        );
        var mission = new PreparedScenario(WithHub).Run(plan, 1, Recording.Journal);
        Assert.Equal(
            ["B", "A", "B"],
            mission.Events(EventKind.Dispatched).Where(entry => entry.Team == "Tractor").Select(entry => entry.Zone)
        );
        Assert.Single(mission.Events(EventKind.Unloaded), entry => entry.Team == "Truck");
    }

    [Theory]
    [InlineData("""{"plan": {"Truck": ["N"], "Crew": []}}""", 700)]
    [InlineData("""{"plan": {"Truck": ["N"]}}""", 0)]
    public void A_crew_in_a_plan_clears_a_blockage_that_the_plan_did_not_foresee(string text, double deliveredKg)
    {
        var scenario = OneTrip with
        {
            Teams = OneTrip.Teams.Add(new Team("Crew", TeamKind.Repair, "T", 0)),
            Disruptions = [new CloseLink("T-N", Announced: true)],
        };

        var mission = new PreparedScenario(scenario).Run(PlanFile.Parse("plan.json", text, scenario), 1);

        Assert.Equal(deliveredKg, mission.Measure().DeliveredKg, 6);
    }

    [Fact]
    public void An_unknown_stop_is_refused_by_name()
    {
        var refusal = Assert.Throws<BadInputException>(() =>
            PlanFile.Parse("plan.json", """{"plan": {"Truck": ["hub:X"]}}""", WithHub)
        );
        Assert.Contains("plan.Truck[0]: there is no zone or hub \"hub:X\"", refusal.Message);
    }
}
