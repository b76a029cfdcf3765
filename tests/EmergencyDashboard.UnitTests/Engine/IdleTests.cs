using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.UnitTests.Support;
using static EmergencyDashboard.UnitTests.Support.Cases;
using static EmergencyDashboard.UnitTests.Support.Players;

namespace EmergencyDashboard.UnitTests.Engine;

public class IdleTests
{
    private static readonly Team Crew = new("T", TeamKind.Repair, "A", 0);
    private static readonly Team Truck = Supplier("A") with { CapacityKg = 100 };
    private static readonly Team Helicopter = Truck with { Id = "T", Travel = Travel.Air, SpeedKmh = 60 };

    private static readonly Dictionary<string, Scenario> Waits = new()
    {
        ["NoNeedLeft"] = Small("A:0 B:50", "A-B:60", Supplier("A", "T")),
        ["OthersHaveTheRest"] = Small("A:0 B:50", "A-B:60", Supplier("A"), Supplier("A", "T")),
        ["NoRoute"] = Small("A:0 B:50", "A-B:60", Supplier("A", "T")).With(new CloseLink("A-B", true)),
        ["NoFreeStock"] = Small("A:0 B:100 C:50", "A-B:60 A-C:60", Truck, Truck with { Id = "T" }) with
        {
            SupplyPoints = [new("P", 100, "A")],
        },
        ["StockOutOfReach"] = Small("A:0 B:50 C:0", "A-B:60 A-C:60", Truck with { Id = "T" })
            .With(new CloseLink("A-C", true)) with
        {
            SupplyPoints = [new("P", 100, "C")],
        },
        ["NothingToAssess"] = Small("A:0 B:50", "A-B:60", Assessor("A", "T")),
        ["NoBlockageKnown"] = Small("A:0 B:50", "A-B:60", Supplier("A"), Crew),
        ["NoBlockageInReach"] = Small("A:0 B:50 C:0", "B-C:60", Supplier("B"), Crew).With(new CloseLink("B-C", true)),
        ["NoRepairHelps"] = Small("A:0 B:50 C:0", "A-B:60 A-C:60", Supplier("A"), Crew)
            .With(new CloseLink("A-C", true)),
        ["RationsLast"] = WithFood(Truck with { Id = "T" }),
        ["Grounded"] = WithFood(Helicopter).With(new GroundAircraft(Hours: 5)),

        // B is 11 km away, so a flight there and back takes 22 minutes.
        ["FlyingDayIsOver"] = WithFood(Helicopter with { CapacityKg = 20, MaxHoursPerDay = 0.5 }),
    };

    public static TheoryData<string> Causes => [.. Enum.GetNames<IdleCause>()];

    private static Scenario WithFood(Team team) =>
        Small("A:0 B:50", "A-B:60", team) with
        {
            Rules = RuleSet.Operational,
            Aim = Aim.Relief,
            Material = new(),
            Survival = new(),
            Zones = [new Zone("A", 0) { Lat = 0, Lon = 10 }, new Zone("B", 50) { Lat = 0.1, Lon = 10 }],
            Goods = [new Good("food", "Food", KgPerPerson: 1) { LastsHours = 48 }],
            SupplyPoints = [new("P", 0, "A") { Stock = [new("food", 1000)] }],
        };

    [Theory]
    [MemberData(nameof(Causes))]
    public void A_team_that_waits_has_its_cause(string cause)
    {
        var mission = cause == "HeldBack" ? Finish(Waits["NoNeedLeft"], Plan()) : Finish(Waits[cause]);

        var first = mission.Events(EventKind.Waiting).First(entry => entry.Team == "T");

        Assert.Equal(cause, ((Fact.Waiting)first.Fact).Cause.ToString());
    }

    [Fact]
    public void The_log_and_the_map_give_the_cause_and_the_map_keeps_it_up_to_date()
    {
        var player = MissionPlayer.Open(Setup(Waits["OthersHaveTheRest"]));

        player.AdvanceBy(0.5);
        var early = player.Frame().Sides[0];
        player.Finish();

        Assert.Equal("Other teams have taken all the work that is left.", early.Events[^1].Cause);
        Assert.Equal("Waiting at A. Other teams have taken all the work that is left", early.Teams[1].Text);
        Assert.Equal(
            "Waiting at A. Headquarters knows of nobody who still needs supplies",
            player.Frame().Sides[0].Teams[1].Text
        );
    }

    [Fact]
    public void A_repair_is_credited_only_with_those_behind_it()
    {
        // Pell and Isk are dead ends beside the depot, and Kaldor's 1,100 and Tuva's 400 lie behind another slide.
        var lesson = Services.Exercises.ExerciseLibrary.Lesson("cut-off-valley");
        var mission = new PreparedScenario(lesson.Scenario).Start(1);
        while (mission.RunToDecision() && mission.Decision.Team.Kind != TeamKind.Repair)
            mission.Decide(new RatePolicy());

        var helped = mission
            .Decision.Options.ToArray()
            .Where(option => !option.IsWait)
            .Select(option =>
                (
                    mission.Region.Links[option.Blockage.Value].Id,
                    Math.Round(mission.Decision.RepairGains.Of(option).People)
                )
            );

        Assert.Equal([("brenna-kaldor", 1500), ("orva-isk", 20), ("orva-pell", 25)], helped.Distinct().Order());
    }
}
