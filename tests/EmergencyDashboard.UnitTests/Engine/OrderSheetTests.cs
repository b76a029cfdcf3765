using CsCheck;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.UnitTests.Support;
using static EmergencyDashboard.UnitTests.Support.Cases;

namespace EmergencyDashboard.UnitTests.Engine;

public class OrderSheetTests
{
    private static readonly Gen<(Scenario, double)> Moments = Gen.Select(
        RandomScenarios.WithNewTeams(Gen.OneOf(RandomScenarios.Any, RandomScenarios.Operational)),
        Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 5])
    );

    private static Mission At(Scenario scenario, double hour, IPolicy policy)
    {
        var mission = new PreparedScenario(scenario).Start(1, Recording.Journal);
        mission.AdvanceTo(hour, policy);
        return mission;
    }

    private static string[] Text(Mission mission, OrderSheet sheet) =>
        [.. SheetTables.Of(mission.Region, sheet).Rows.Select(row => string.Join('|', row))];

    private static void AssertCanBeFollowed(Mission mission, OrderSheet[] sheets)
    {
        var situation = mission.Situation;
        var lines = sheets.SelectMany(sheet => sheet.Lines).ToList();
        var stock =
            situation.FreeStock.ToArray().Sum(load => load.Kg)
            + situation.Reserved.Kg
            + situation.OnBoard.ToArray().Sum(load => load.Kg);
        if (!mission.Region.HasUnlimitedStock)
            Assert.InRange(lines.Where(line => line.Task == SheetTask.HandOut).Sum(line => line.Kg), 0, stock + 1e-5);

        foreach (var sheet in sheets)
        {
            var team = situation.Teams.ToArray().Single(each => each.Team == sheet.Team);
            var (zone, onBoard, hour) = (team.Zone, sheet.OnBoardKg, mission.Hour);
            foreach (var (index, line) in sheet.Lines.Index())
            {
                Assert.Equal(zone, line.From);
                Assert.InRange(line.LeaveHour ?? hour, hour - 1e-6, line.EndHour + 1e-6);
                if (team.Team.Travel != Travel.Air)
                    Assert.Equal(
                        line.Zone,
                        line.Route.Aggregate(zone, (at, link) => mission.Region.Network[link].OtherEnd(at))
                    );
                if (team.Team.IsTruck)
                {
                    onBoard += line.Task == SheetTask.Load ? line.Kg : -line.Kg;
                    Assert.InRange(onBoard.Value, 0, team.Team.CapacityKg.Value);
                    Assert.Equal(onBoard, line.OnBoardKg);
                }

                var isPastTheMiddle = index == 0 && team.Activity == TeamActivity.DrivingFromMiddle;
                var closed = line
                    .Route.Skip(isPastTheMiddle ? 1 : 0)
                    .Where(link => situation.Link(link) == LinkState.Closed);
                if (team.Team.Travel == Travel.Road)
                    Assert.All(closed, link => Assert.Contains(lines, other => IsClearedFor(line, other, link)));
                if (index > 0 && line is { Task: SheetTask.HandOut, ArrivalHour: null })
                    Assert.NotEqual(SheetTask.HandOut, sheet.Lines[index - 1].Task);
                (zone, hour) = (line.Zone, line.EndHour);
            }
        }

        static bool IsClearedFor(SheetLine line, SheetLine other, int link) =>
            other.Task == SheetTask.Clear && other.Subject == link && other.EndHour <= line.EndHour;
    }

    [Fact]
    public void Sheets_keep_to_loads_stock_and_known_closures()
    {
        HashSet<SheetTask> seen = [];
        Moments.ForAll(600, moment =>
        {
            var mission = At(moment.Item1, moment.Item2, new RatePolicy());
            var sheets = OrderSheet.Of(mission, new RatePolicy());
            AssertCanBeFollowed(mission, sheets);
            seen.UnionWith(sheets.SelectMany(sheet => sheet.Lines).Select(line => line.Task));
        });
        Assert.Equal(
            Enum.GetValues<SheetTask>().Except([SheetTask.Unload, SheetTask.PutBack, SheetTask.FlyHome]),
            seen.Order()
        );
    }

    [Theory]
    [InlineData(false, 400)]
    [InlineData(true, 25)]
    public void Where_nothing_surprises_the_mission_that_follows_is_what_the_sheets_say(bool searches, int cases) =>
        Moments.ForAll(cases, moment =>
        {
            var (random, hour) = moment;
            var scenario = random with
            {
                Demand = new Demand { SupplyReportSigma = 0 },
                ServiceSigma = 0,
                Links = [.. random.Links.Select(link => link with { FailureProbability = 0 })],
                Disruptions =
                [
                    .. random.Disruptions.Where(each =>
                        each.AtHour <= hour && each is { IsNoticedAtOnce: true } and not Aftershock
                    ),
                ],
            };
            IPolicy policy = searches ? new SearchPolicy() : new RatePolicy();
            var mission = At(scenario, hour, policy);
            var sheets = OrderSheet.Of(mission, policy);
            var (visitsBefore, underWay) = (
                mission.Journal.Visits.Count,
                mission.Field.Teams.VisitsUnderWay().ToList()
            );

            mission.RunToEnd(policy);

            foreach (var sheet in sheets)
            {
                var visits = mission
                    .Journal.Visits.Skip(visitsBefore)
                    .Where(visit => visit.Team == sheet.Team.Id)
                    .ToList();
                foreach (var (index, zone) in scenario.Zones.Index())
                {
                    var there = sheet
                        .Lines.Where(line =>
                            line is { Task: SheetTask.HandOut or SheetTask.Assess } && line.Zone == index
                        )
                        .ToList();
                    var done = underWay
                        .Where(visit => visit.Team == sheet.Team.Id && visit.Zone == zone.Id)
                        .Sum(visit => visit.Kg);
                    var kg = visits.Where(visit => visit.Zone == zone.Id).Sum(visit => visit.Kg) - done;
                    Assert.Equal(kg, there.Sum(line => line.Kg), Math.Max(1.0, there.Count));
                    Assert.All(there, line =>
                        Assert.Contains(visits, visit =>
                            visit.Zone == zone.Id && Math.Abs(visit.EndHour - line.EndHour) < 1e-6
                        )
                    );
                }
            }
        });

    [Fact]
    public void On_Dingri_the_sheets_hand_out_no_more_than_its_7370_kg()
    {
        var mission = new PreparedScenario(BuiltIn("dingri-operational")).Start(1);

        var sheets = OrderSheet.Of(mission, new SearchPolicy());

        AssertCanBeFollowed(mission, sheets);
        Assert.InRange(
            sheets.SelectMany(sheet => sheet.Lines).Where(line => line.Task == SheetTask.HandOut).Sum(line => line.Kg),
            7360,
            7370
        );
    }

    [Theory]
    [InlineData(0.25, "Turn back at 00:30, at the blockage: A–B is closed|Back to A|00:30|01:00||")]
    [InlineData(0.75, "Come back from the blockage: A–B is closed|Back to A|Under way|01:00||")]
    public void A_team_on_a_road_that_has_closed_is_told_when_to_turn_back(double hour, string first)
    {
        var scenario = Small("A:0 B:100 C:0", "A-B:60 A-C:60 C-B:60", Supplier("A"));
        var mission = At(scenario.With(new CloseLink("A-B", true) { AtHour = 0.2 }), hour, new RatePolicy());

        Assert.Equal(
            [first, "Hand out at B|A → C → B|01:00|03:00|04:00|100"],
            Text(mission, OrderSheet.Of(mission, new RatePolicy())[0])
        );
    }

    [Fact]
    public void A_closure_announced_for_hour_0_is_heeded_before_the_mission_starts()
    {
        var scenario = Small("A:0 B:100 C:0", "A-B:60 A-C:60 C-B:60", Supplier("A")).With(new CloseLink("A-B", true));
        var mission = Begin(scenario);

        Assert.Equal(
            ["Hand out at B|A → C → B|00:00|02:00|03:00|100"],
            Text(mission, OrderSheet.Of(mission, new RatePolicy())[0])
        );
    }

    [Fact]
    public void A_job_under_way_and_its_top_up_are_one_line_with_what_is_left()
    {
        var scenario = Small("A:101", "", Supplier("A")).Operational() with { MaxJobHours = 1 };
        var mission = At(scenario, 0.4, new RatePolicy());

        Assert.Equal(
            ["Hand out at A|Already there|||01:01|61"],
            Text(mission, OrderSheet.Of(mission, new RatePolicy())[0])
        );
    }

    [Fact]
    public void A_team_beyond_the_blockage_is_told_so()
    {
        var scenario = Small("A:0 B:100", "A-B:60", Supplier("A")).With(new CloseLink("A-B", true) { AtHour = 0.6 });
        var mission = At(scenario, 0.7, new RatePolicy());

        Assert.EndsWith(
            "Known to be closed: A–B. It is already beyond the blockage on A–B, and goes on.",
            SheetTables.Of(mission.Region, OrderSheet.Of(mission, new RatePolicy())[0]).Opening
        );
    }
}
