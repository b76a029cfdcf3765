using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Scenarios;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.UnitTests.Live;

public class RunawayTests
{
    private static readonly Scenario Thimble = Small(
        "A:1000000 B:0",
        "A-B:60",
        Supplier("A", minutes: 0) with
        {
            CapacityKg = 1,
        }
    ) with
    {
        SupplyPoints = [new SupplyPoint("store", 1e6, "A")],
    };

    private static string Refusal(Scenario scenario) =>
        Assert.Throws<BadInputException>(() => ScenarioFile.Parse("test", ScenarioWriter.Write(scenario))).Message;

    [Fact]
    public void A_file_beyond_a_limit_is_refused_in_a_line_that_names_it()
    {
        var small = Small("A:10", "", Supplier("A"));
        Team[] crowd = [.. Enumerable.Range(0, 1001).Select(number => Supplier("A", $"T{number}"))];

        Assert.EndsWith("teams: has 1,001 teams, and the limit is 1,000.", Refusal(small with { Teams = [.. crowd] }));
        Assert.EndsWith(
            "name: has 2,000,000 characters, and the limit is 500.",
            Refusal(small with { Name = new('x', 2_000_000) })
        );
        Assert.Contains("teams[0].capacityKg: trucks of 1 kg would make about 1,000,000 trips", Refusal(Thimble));
    }

    [Fact]
    public void A_stored_scenario_beyond_a_limit_still_opens_and_can_be_edited()
    {
        using var folder = new TempFolder();
        using var server = TestServices.On(folder);
        var library = server.Get<ScenarioLibrary>();
        var large = Small("A:10", "", Supplier("A")) with { Name = new('x', 9000) };
        var id = library.Add(large with { Name = "Small" });
        server
            .Get<Database>()
            .Write(db =>
                db.Entry(db.Scenarios.Find(id)).Property(row => row.Text).CurrentValue = ScenarioWriter.Write(large)
            );

        Assert.Equal(9000, library.Load(id).Scenario.Name.Length);
        Assert.Equal(2, library.Save(id, large with { HorizonHours = 5 }, revision: 1));
        Assert.Throws<BadInputException>(() => library.Add(large));
    }

    [Fact]
    public void A_mission_stops_at_the_limit_of_orders()
    {
        var mission = new PreparedScenario(Thimble).Start(1);

        var stop = Assert.Throws<MissionTooLongException>(() => mission.RunToEnd(new RatePolicy()));

        Assert.Contains("the limit of 50,000 orders", stop.Message);
        Assert.Equal(50_000, mission.Measure().DeliveredKg);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Pause_and_delete_interrupt_a_policy_that_would_think_for_ever(bool deletes)
    {
        using var folder = new TempFolder();
        await using var server = TestServices.On(folder);
        var liveMissions = server.Get<LiveMissionStore>();
        using var thinking = new SemaphoreSlim(0);
        var isStuck = true;
        var slow = PolicyCatalog.BuiltIn("rate") with
        {
            Create = _ => new FuncPolicy(decision =>
            {
                if (decision.Situation.Hour > 3 && isStuck)
                {
                    thinking.Release();
                    decision.Cancellation.WaitHandle.WaitOne();
                    decision.Cancellation.ThrowIfCancellationRequested();
                }

                return RatePolicy.Best(decision);
            }),
        };
        var plain = Setup(BuiltIn("dingri-operational")).AsComparison();
        var live = await liveMissions.CreateAsync(plain.WithSide(0, plain.Sides[0] with { Policy = slow }));
        var finishing = live.FinishAsync();
        await thinking.WaitAsync(TimeSpan.FromSeconds(60));

        await (deletes ? liveMissions.DeleteAsync(live.Id) : live.PauseAsync()).WaitAsync(TimeSpan.FromSeconds(60));

        await finishing;
        Assert.False(live.Frames.Value.IsFinished);
        if (deletes)
        {
            Assert.Null(await liveMissions.FindAsync(live.Id));
            return;
        }

        // It goes on as if nothing had happened, both here and from what was stored.
        await using var restarted = TestServices.On(folder);
        var stored = await restarted.Get<LiveMissionStore>().GetAsync(live.Id);
        Assert.Null(stored.Frames.Value.Pace.Failure);
        Assert.Equal(Stories(live.Frames.Value), Stories(stored.Frames.Value));
        isStuck = false;
        await live.FinishAsync();
        Assert.Equal(Stories(Finished(plain).Frame()), Stories(live.Frames.Value));

        static string[] Stories(LiveFrame frame) => [.. frame.Sides.SelectMany(side => side.Story())];
    }

    [Fact]
    public void Search_gives_up_its_first_plan_when_cancelled()
    {
        var mission = new PreparedScenario(BuiltIn("synthetic-100")).Start(1);
        mission.RunToDecision();
        mission.Decision.Cancellation = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => new SearchPolicy().Choose(mission.Decision));
        Assert.True(mission.AwaitsChoice);
    }

    [Fact]
    public async Task A_pages_commands_are_stored_while_a_policy_thinks_and_the_APIs_wait_for_their_effect()
    {
        using var folder = new TempFolder();
        await using var server = TestServices.On(folder);
        using var mayAnswer = new ManualResetEventSlim();
        var slow = PolicyCatalog.BuiltIn("rate") with
        {
            Create = _ => new FuncPolicy(decision =>
            {
                mayAnswer.Wait(decision.Cancellation);
                return RatePolicy.Best(decision);
            }),
        };
        var plain = Setup(BuiltIn("dingri-operational"));
        var live = await server
            .Get<LiveMissionStore>()
            .CreateAsync(plain.WithSide(0, plain.Sides[0] with { Policy = slow }));
        using var patience = new CancellationTokenSource(RunningServer.Patience);

        await live.AtOnce.PlayAsync();
        await live.Frames.WatchAsync(patience.Token).FirstAsync(frame => frame.Pace.IsPlanning);
        await live.AtOnce.DisruptAsync(new CloseLink("QLT-CT", true)).WaitAsync(patience.Token);
        var inTurn = live.DisruptAsync(new Message("By the API"));

        Assert.IsType<CloseLink>(Assert.Single(server.Get<MissionArchive>().Find(live.Id).Setup.Added));
        Assert.False(inTurn.IsCompleted);
        mayAnswer.Set();
        await inTurn.WaitAsync(patience.Token);
        Assert.Contains(live.Frames.Value.Sides[0].Events, entry => entry.Kind == "message");
        await live.FinishAsync();
        Assert.False(live.Frames.Value.Pace.IsPlanning);
        Assert.Equal(
            Finished(plain with { Added = live.Setup.Added }).Frame().Sides[0].Story(),
            live.Frames.Value.Sides[0].Story()
        );
    }
}
